import type { JSX } from "preact";
import type { Row } from "../../analysis/explain/explanation";
import { abridged } from "../../language/wording";
import { useSourceLink } from "./actions";
import { useRoving } from "./roving";

export function FieldTable({ rows }: { rows: readonly Row[] }): JSX.Element {
  const link = useSourceLink();
  return (
    <table
      class="fields"
      role="grid"
      aria-label="Fields. Enter selects a field's source."
      {...useRoving<HTMLTableElement>()}
    >
      <thead>
        <tr>
          <th scope="col" class="offset">
            Offset
          </th>
          <th scope="col">Field</th>
          <th scope="col">Value</th>
          <th scope="col" class="meaning">
            Meaning
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr class={row.role} data-faulty={row.faulty} data-stop {...link(row.cells)}>
            <td class="offset mono">{row.offset ?? "?"}</td>
            <td class="label">{row.label}</td>
            <td class="value mono">{abridged(row.value, 80)}</td>
            <td class="meaning">
              {row.faulty && <span class="codicon codicon-warning" role="img" aria-label="At fault:" />}
              {row.meaning}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
