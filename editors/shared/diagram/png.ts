import { make } from "./dom";

/** Sharp enough for a slide or a printed page. */
const PNG_SCALE = 3;
/** Browsers draw nothing on a larger canvas. */
const LONGEST_SIDE = 8192;

export async function png(svg: string): Promise<Blob> {
  // Without its style sheet, the picture is black on white on any screen.
  const image = make("img", {
    src: `data:image/svg+xml,${encodeURIComponent(svg.replace(/<style>.*?<\/style>/, ""))}`,
  });
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
