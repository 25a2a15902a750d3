import { say } from "../../shared/wording";

export interface Example {
  title: string;
  /** Of its file. */
  name: string;
  text: string;
}

/** The first is what a new visitor sees. */
export function examples(): Example[] {
  return [
    welcome(),
    drawing(),
    subsets(),
    minimal(),
    conditions(),
    expressions(),
    patterns(),
    sheet(),
  ];
}

const welcome = (): Example => ({
  title: say("A first automaton", "Un premier automate"),
  name: say("welcome", "bienvenue"),
  text: `# ${say("The words that end in ab.", "Les mots qui finissent par ab.")}
nfa A {
  initial p
  final r
  p -a,b-> p
  p -a-> q -b-> r
}

assert A == (a + b)*ab
assert A accepts ab, babab

${say(
  `# Things to try:
# 1. Type a word under the diagram, and step through it.
# 2. Double-click q in the diagram. The text follows,
#    and an assertion says which word is now wrong.
# 3. Click Determinize, above the automaton. Ctrl+Z undoes.
# 4. Click Explain… to see the steps of a method.
# 5. Drop a JFLAP, TikZ or Graphviz file on this page.`,
  `# À essayer :
# 1. Tapez un mot sous le diagramme, et déroulez-le.
# 2. Double-cliquez sur q dans le diagramme. Le texte suit,
#    et une assertion dit quel mot est maintenant mal classé.
# 3. Cliquez sur Déterminiser, plus haut. Ctrl+Z annule.
# 4. Cliquez sur Expliquer… pour voir les étapes d'une méthode.
# 5. Déposez un fichier JFLAP, TikZ ou Graphviz sur la page.`,
)}
`,
});

const drawing = (): Example => ({
  title: say("Draw one with the mouse", "En dessiner un à la souris"),
  name: say("drawing", "dessin"),
  text: `# ${say("Draw an automaton until this line gets its ✓.", "Dessinez un automate jusqu'à ce que cette ligne ait son ✓.")}
assert A == (a + b)*ab
`,
});

const subsets = (): Example => ({
  title: say("ε-transitions and determinization", "ε-transitions et déterminisation"),
  name: "epsilon",
  text: `# ${say("Hover over a state to see its ε-closure.", "Survolez un état pour voir sa ε-clôture.")}
# ${say("Then choose Determinized, above the diagram.", "Choisissez ensuite Déterminisé, au-dessus du diagramme.")}
nfa N {
  initial 0
  final 2
  0 -ε-> 1 -ε-> 2
  0 -a-> 0
  1 -b-> 1
  2 -c-> 2
}

assert N == a*b*c*
assert @determinize(N) is deterministic
`,
});

const minimal = (): Example => ({
  title: say("A table, and its minimization", "Une table, et sa minimisation"),
  name: "table",
  text: `# ${say("Some states are equivalent. Minimize merges them,", "Certains états sont équivalents. Minimiser les fusionne,")}
# ${say("and Explain… shows how they were found.", "et Expliquer… montre comment ils ont été trouvés.")}
dfa D {
  |      | a | b |
  | -> 0 | 1 | 2 |
  |    1 | 1 | 3 |
  |    2 | 1 | 2 |
  |    3 | 1 | 4 |
  | <- 4 | 1 | 2 |
}

assert D == (a + b)*abb
assert @minimize(D) has 4 states
`,
});

const conditions = (): Example => ({
  title: say("A language given by a condition", "Un langage donné par une condition"),
  name: "conditions",
  text: `alphabet 0, 1

# ${say("The binary numerals of the multiples of 3.", "Les écritures binaires des multiples de 3.")}
Three = {w : value(w, 2) mod 3 = 0}

dfa Remainders {
  initial r0
  final r0
  r0 -0-> r0 -1-> r1
  r1 -0-> r2 -0-> r1
  r1 -1-> r0
  r2 -1-> r2
}

assert Remainders == Three
`,
});

const expressions = (): Example => ({
  title: say("Expressions and equations", "Expressions et équations"),
  name: "expressions",
  text: `# ${say("The diagram follows the cursor.", "Le diagramme suit le curseur.")}
E = (ab + b)*a
Thompson = @thompson(E)
Glushkov = @glushkov(E)

# ${say("Explain… solves a system by Arden's lemma.", "Expliquer… résout un système par le lemme d'Arden.")}
X = aY + bX
Y = bX + ε

assert X == E
`,
});

const patterns = (): Example => ({
  title: say("Programmers' patterns", "Motifs de programmation"),
  name: say("patterns", "motifs"),
  text: String.raw`# ${say("Can one text be both a number and a date?", "Un texte peut-il être à la fois un nombre et une date ?")}
# ${say("Add - to the class of Number, and see.", "Ajoutez - à la classe de Number, pour voir.")}
Number = /[\d.]+/a
Date = /\d{4}-\d\d-\d\d/a

assert Number & Date is empty
assert @found(Date) accepts "2031-05-04, 9:30"
`,
});

/** As `nerode handout` writes one. */
const sheet = (): Example => ({
  title: say("An exercise sheet", "Une feuille d'exercices"),
  name: say("exercises", "exercices"),
  text: `alphabet a, b

exercise Even {
  ask "${say("Give a complete DFA for the words with an even number of a.", "Donnez un AFD complet pour les mots qui ont un nombre pair de a.")}"
  require deterministic, complete
  points 2
  feedback hints
  sealed "1.A1tdRmpuRyLAW6_9zQUAAQEABAAAAQExZTCj"
}

dfa Even {
}

exercise EndsInBa {
  ask "${say("Give an automaton of at most 3 states for the words that end in ba.", "Donnez un automate d'au plus 3 états pour les mots qui finissent par ba.")}"
  require automaton, at most 3 states
  points 2
  sealed "1.AkxdA0DbTbD2jpuI0wQAAAEBBAACAQEFAAABARtMBUY"
}

automaton EndsInBa {
}

exercise NoBb {
  ask "${say("Give an expression for the words that do not contain bb.", "Donnez une expression pour les mots qui ne contiennent pas bb.")}"
  require expression
  points 3
  sealed "1.AnBwh1aSl1yz6RLhVAUAAAEBAwAAZWAqog"
}

# ${say("Remove the # below, and write your expression.", "Retirez le # ci-dessous, et écrivez votre expression.")}
# NoBb =
`,
});
