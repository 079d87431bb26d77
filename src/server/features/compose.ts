import { placement } from "../../editing/compose/placement";
import { PlaceStatement } from "../protocol";
import { offsetOf, textEditOf } from "../ranges";
import { asAsked, type Feature } from "../requests";

/** Finds the place for a load that the extension's dialog has composed. */
export const compose: Feature = ({ connection }, workspace) => {
  connection.onRequest(
    PlaceStatement,
    asAsked(workspace, (file, { position, statement }) => {
      const edit = placement(file.program, offsetOf(file, position), statement);
      return edit && textEditOf(file, edit);
    }),
  );
  return {};
};
