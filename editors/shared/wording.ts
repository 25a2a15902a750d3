let isFrench = false;

/** Called once, before anything is said. `locale` is like "fr-CA". */
export function speak(locale: string): void {
  isFrench = /^fr\b/i.test(locale);
}

export function say(english: string, french: string): string {
  return isFrench ? french : english;
}
