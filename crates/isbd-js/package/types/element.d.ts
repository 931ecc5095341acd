import type { Data, Diagnostic } from "./index.js";

/** The element `<isbd-record>`, which importing this module defines. */
export class IsbdRecord extends HTMLElement {
  /** The record to show, in place of the one that `src` names or the element holds. */
  record: Data | undefined;
}

declare global {
  interface HTMLElementTagNameMap {
    "isbd-record": IsbdRecord;
  }

  interface GlobalEventHandlersEventMap {
    "isbd-render": CustomEvent<Diagnostic[]>;
    "isbd-error": CustomEvent<Error>;
  }
}
