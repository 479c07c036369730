import type { JSX } from "preact";

/** The page is one file, so on any host it can offer itself. From disk the user already has it. */
export function DownloadLink(): JSX.Element | null {
  if (!location.protocol.startsWith("http")) return null;
  return (
    <a
      href={location.origin + location.pathname}
      download="lptv-sitecheck.html"
      title="This tool as one file, which works offline"
    >
      Download
    </a>
  );
}
