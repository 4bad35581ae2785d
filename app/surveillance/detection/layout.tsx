export { DetectionFrame as default } from "@/components/detection/status";
