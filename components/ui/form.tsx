"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useId, type ComponentProps, type ReactNode } from "react";
import { useController, type Control, type FieldPathByValue, type FieldValues } from "react-hook-form";
import { useProblemText } from "../api/use-error-text";

export const CONTROL =
  "w-full min-w-0 rounded-md border border-edge bg-surface px-2.5 placeholder:text-muted/70 disabled:bg-sunken disabled:text-muted aria-invalid:border-down";

/** Controls are shorter inside an element marked `data-dense`. */
export const CONTROL_HEIGHT = "h-9 in-data-dense:h-7 in-data-dense:px-2";

/** Enter sends, from a list box too, and holding it down does not send again. */
export function Form({ onSubmit, ...props }: Omit<ComponentProps<"form">, "onSubmit"> & { onSubmit: () => unknown }) {
  return (
    <form
      noValidate
      method="post"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit();
      }}
      onKeyDown={(event) => {
        if (event.key !== "Enter" || event.target instanceof HTMLTextAreaElement) return;
        if (event.repeat || event.target instanceof HTMLSelectElement) event.preventDefault();
        if (!event.repeat && event.target instanceof HTMLSelectElement) event.currentTarget.requestSubmit();
      }}
      {...props}
    />
  );
}

export interface Labelling {
  label: string;
  hint?: ReactNode;
  optional?: boolean;
  /** For a field in a table, whose column already names it. */
  hideLabel?: boolean;
  className?: string;
}

interface FieldProps extends Labelling {
  /** For a control that makes its own id. */
  id?: string;
  /** A key of the "problems" catalogue, or a sentence. */
  problem?: string;
  children: (control: { id: string; "aria-invalid": boolean; "aria-describedby": string }) => ReactNode;
}

/** A control with its label, and its error beside it. */
export function Field({ label, hint, optional, hideLabel, problem, className, children, ...given }: FieldProps) {
  const t = useTranslations("ui");
  const problemText = useProblemText();
  const ownId = useId();
  const id = given.id ?? ownId;
  return (
    <div className={clsx("relative grid min-w-0 content-start gap-1 in-data-dense:gap-0.5", className)}>
      <label htmlFor={id} className={clsx("text-xs font-medium text-muted", hideLabel && "sr-only")}>
        {label}
        {optional && <span className="font-normal"> ({t("optional")})</span>}
      </label>
      {children({ id, "aria-invalid": Boolean(problem), "aria-describedby": `${id}-note` })}
      <p
        id={`${id}-note`}
        role={problem ? "alert" : undefined}
        className={clsx("text-xs empty:hidden", problem ? "text-down" : "text-muted")}
      >
        {problem ? problemText(problem) : hint}
      </p>
    </div>
  );
}

export interface Bound<Values extends FieldValues, Output, Value> extends Labelling {
  control: Control<Values, unknown, Output>;
  name: FieldPathByValue<Values, Value>;
  disabled?: boolean;
}

type InputOptions = Pick<
  ComponentProps<"input">,
  "placeholder" | "autoFocus" | "autoComplete" | "inputMode" | "type" | "list" | "onKeyDown"
>;

export function TextField<Values extends FieldValues, Output>(props: Bound<Values, Output, string> & InputOptions) {
  const { control, name, label, hint, optional, hideLabel, className, ...input } = props;
  const { field, fieldState } = useController({ control, name });
  const numeric = input.inputMode === "decimal" || input.inputMode === "numeric";
  return (
    <Field {...{ label, hint, optional, hideLabel, className }} problem={fieldState.error?.message}>
      {(aria) => (
        <input
          className={clsx(CONTROL, CONTROL_HEIGHT, numeric && "text-right tabular-nums")}
          autoComplete="off"
          onFocus={(event) => numeric && event.target.select()}
          {...aria}
          {...field}
          {...input}
        />
      )}
    </Field>
  );
}

export function LongTextField<Values extends FieldValues, Output>(
  props: Bound<Values, Output, string> & { rows?: number },
) {
  const { control, name, disabled, rows = 3, ...labelling } = props;
  const { field, fieldState } = useController({ control, name });
  return (
    <Field {...labelling} problem={fieldState.error?.message}>
      {(aria) => <textarea className={clsx(CONTROL, "py-2")} {...aria} {...field} rows={rows} disabled={disabled} />}
    </Field>
  );
}

export interface Choice<Value extends string = string> {
  value: Value;
  label: string;
}

export function SelectField<Values extends FieldValues, Output>(
  props: Bound<Values, Output, string> & { choices: Choice[] },
) {
  const { control, name, disabled, choices, ...labelling } = props;
  const { field, fieldState } = useController({ control, name });
  return (
    <Field {...labelling} problem={fieldState.error?.message}>
      {(aria) => (
        <select className={clsx(CONTROL, CONTROL_HEIGHT)} {...aria} {...field} disabled={disabled}>
          {choices.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField<Values extends FieldValues, Output>(props: Bound<Values, Output, boolean>) {
  const { control, name, disabled, label, hint, className } = props;
  const {
    field: { value, ...field },
    fieldState: { error },
  } = useController({ control, name });
  const problemText = useProblemText();
  return (
    <label className={clsx("flex items-start gap-2", className)}>
      <input
        type="checkbox"
        className="mt-0.5 size-4 shrink-0 accent-brand"
        {...field}
        checked={value}
        disabled={disabled}
        aria-invalid={Boolean(error)}
      />
      <span>
        {label}
        {hint && <span className="block text-xs text-muted">{hint}</span>}
        {error?.message && (
          <span role="alert" className="block text-xs text-down">
            {problemText(error.message)}
          </span>
        )}
      </span>
    </label>
  );
}
