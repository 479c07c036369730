/// <reference lib="dom" />
/// <reference lib="esnext.disposable" />

export { Checker, contourKm, fieldDbu } from "./engine.js";
export type {
  Curve,
  DataHandle,
  Finding,
  NetworkJson,
  NetworkReport,
  ProposalJson,
  Refusal,
  Report,
  SiteJson,
  SiteReport,
  Verdict,
} from "./engine.js";
