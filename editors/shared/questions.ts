// What is asked before an explanation, an import or an export. Each gives nothing if the user gives up.

import type {
  ExplainParams,
  Explanation,
  Format,
  Imported,
  ImportParams,
  Labels,
  Method,
  Methods,
  Target,
} from "./protocol";
import { failureOf, type Request, toBase64 } from "./requests";
import { say } from "./wording";

export interface Option<T> {
  label: string;
  description?: string;
  /** A heading, which stands above this option. */
  heading?: string;
  value: T;
}

export interface Question {
  title?: string;
  text: string;
}

/** An editor's dialogs. */
export interface Asker {
  pick<T>(question: Question, options: Option<T>[]): Promise<T | undefined>;
  /** `fault` says what is wrong with an answer. */
  input(
    question: Question,
    fault?: (text: string) => string | undefined,
  ): Promise<string | undefined>;
}

export interface Source {
  name: string;
  size: number;
  read(): Promise<Uint8Array>;
}

export type Reading = Pick<ImportParams, "labels" | "part">;

type Choices = Omit<ExplainParams, keyof Target | "method">;

const MOST_MEGABYTES = 32;

export async function explanation(
  request: Request,
  asker: Asker,
  target: Target,
): Promise<Explanation | undefined> {
  const menu = await request("nerode/explainMethods", target);
  const title = say(`Explain ${menu.name}`, `Expliquer ${menu.name}`);
  const method = await asker.pick(
    { title, text: say("Which method?", "Quelle méthode ?") },
    byTopic(menu.methods),
  );
  const choices = method && (await askForChoices(asker, title, method, menu));
  return (
    choices &&
    request("nerode/explain", { ...target, ...choices, method: method.method, html: true })
  );
}

/** Gives the reading too, since it may have asked which of several automata to take. */
export async function imported(
  request: Request,
  asker: Asker,
  file: Source,
  reading: Reading,
): Promise<(Imported & Reading) | undefined> {
  const fileName = file.name;
  if (file.size > MOST_MEGABYTES * 2 ** 20) {
    throw new Error(
      say(
        `${fileName} is over ${MOST_MEGABYTES} MB, too large for an editor. Use nerode convert on the command line.`,
        `${fileName} dépasse ${MOST_MEGABYTES} Mo, c'est trop pour un éditeur. Utilisez nerode convert en ligne de commande.`,
      ),
    );
  }
  try {
    const base64 = toBase64(await file.read());
    return { ...reading, ...(await request("nerode/import", { fileName, base64, ...reading })) };
  } catch (error) {
    const { data } = failureOf(error);
    if (data?.reason !== "several") throw error;
    const part = await asker.pick(
      {
        text: say(
          `${fileName} has several automata. Import which one?`,
          `${fileName} contient plusieurs automates. Lequel importer ?`,
        ),
      },
      (data.lines ?? []).map((line, index) => ({
        label: say(`Automaton ${index + 1}`, `Automate ${index + 1}`),
        description: say(`line ${line + 1}`, `ligne ${line + 1}`),
        value: index + 1,
      })),
    );
    return part ? imported(request, asker, file, { ...reading, part }) : undefined;
  }
}

export function askForLabels(asker: Asker): Promise<Labels | undefined> {
  return asker.pick<Labels>(
    { text: say("How should a label be read?", "Comment lire une étiquette ?") },
    [
      {
        label: say("As a word", "Comme un mot"),
        description: say("ab is a, then b", "ab est a, puis b"),
        value: "words",
      },
      {
        label: say("As a list", "Comme une liste"),
        description: say("a,b is a or b", "a,b est a ou b"),
        value: "lists",
      },
      {
        label: say("As one symbol", "Comme un seul symbole"),
        description: say("open is one symbol", "open est un seul symbole"),
        value: "symbols",
      },
    ],
  );
}

export function askForFormat(asker: Asker, formats: Format[]): Promise<Format | undefined> {
  return asker.pick(
    { text: say("Export to which format?", "Exporter dans quel format ?") },
    formats.map((value) => ({ label: value.title, description: `.${value.extension}`, value })),
  );
}

/** The likeliest method still comes first. */
function byTopic(methods: Method[]): Option<Method>[] {
  return [...new Set(methods.map(({ topic }) => topic))].flatMap((topic) =>
    methods
      .filter((method) => method.topic === topic)
      .map((value, index) => ({
        label: value.title,
        description: value.method,
        heading: index === 0 ? topic : undefined,
        value,
      })),
  );
}

/** What the method needs besides its subject. */
async function askForChoices(
  asker: Asker,
  title: string,
  method: Method,
  menu: Methods,
): Promise<Choices | undefined> {
  const choices: Choices = {};
  if (method.needsWord) {
    choices.word = await asker.input({
      title,
      text: say("Which word? Leave it empty for ε.", "Quel mot ? Laissez vide pour ε."),
    });
  } else if (method.needsOther) {
    const others = menu.others.map((value) => ({ label: value, value }));
    choices.other = await asker.pick(
      { title, text: say("With which other automaton?", "Avec quel autre automate ?") },
      others,
    );
  } else if (method.takesOrder) {
    choices.order = await askForOrder(asker, title, menu.states);
  }
  if (Object.values<unknown>(choices).includes(undefined)) return undefined;
  if (method.needsConstant) {
    const constant = await asker.input(
      { title, text: say("Which pumping constant?", "Quelle constante d'itération ?") },
      (text) =>
        /^[1-9]\d{0,5}$/.test(text)
          ? undefined
          : say("Type a whole number.", "Saisissez un nombre entier."),
    );
    if (constant === undefined) return undefined;
    choices.constant = Number(constant);
  }
  if (!method.choice) return choices;
  const { parameter, question, alternatives } = method.choice;
  const value = await asker.pick({ title, text: question }, alternatives);
  return value === undefined ? undefined : { ...choices, [parameter]: value ?? undefined };
}

async function askForOrder(
  asker: Asker,
  title: string,
  states: string[],
): Promise<string[] | undefined> {
  const order: string[] = [];
  while (order.length < states.length - 1) {
    const description = order.length > 0 ? `${say("after", "après")} ${order.join(", ")}` : "";
    const next = await asker.pick<string | null>(
      { title, text: say("Which state comes next?", "Quel état vient ensuite ?") },
      [
        {
          label: say("Let Nerode choose the order", "Laisser Nerode choisir l'ordre"),
          description,
          value: null,
        },
        ...states
          .filter((state) => !order.includes(state))
          .map((value) => ({ label: value, value })),
      ],
    );
    if (next === undefined) return undefined;
    if (next === null) break;
    order.push(next);
  }
  return order;
}
