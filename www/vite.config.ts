import { defineConfig } from "vite";
import { bundleOptions, singleFile } from "./build/single-file.ts";

export default defineConfig({
  build: bundleOptions("src/main.ts"),
  plugins: [singleFile()],
});
