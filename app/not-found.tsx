import { Workspace } from "@/components/shell/workspace";
import { PageMissing } from "@/components/shell/page-trouble";

export default function NotFound() {
  return (
    <Workspace name="public">
      <PageMissing />
    </Workspace>
  );
}
