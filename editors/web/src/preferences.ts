// The language and the theme: the user's last choice, or else the browser's.

import { keep, recall } from "./storage";

const darkScreen = matchMedia("(prefers-color-scheme: dark)");
let theme = recall("theme");
let onTheme: ((isDark: boolean) => void) | undefined;

export const language = (recall("language") ?? navigator.language).startsWith("fr") ? "fr" : "en";

export function switchLanguage(): void {
  keep("language", language === "fr" ? "en" : "fr");
  location.reload();
}

export function switchTheme(): void {
  theme = isDark() ? "light" : "dark";
  keep("theme", theme);
  showTheme();
}

/** `listener` is also called at each later change. */
export function showTheme(listener = onTheme): void {
  onTheme = listener;
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
  listener?.(isDark());
}

function isDark(): boolean {
  return theme ? theme === "dark" : darkScreen.matches;
}

darkScreen.onchange = () => {
  showTheme();
};
