//! A departure or arrival system, solved by substitution and Arden's lemma.

use nerode_automata::expression::{LinearSystem, System, algebra};

use super::elimination::{Solution, find_states, order};
use super::prelude::*;

pub(super) static DEPARTURE: Method = Method {
    name: "departure",
    aliases: "right-linear",
    synonyms: "arden equations",
    topic: Topic::ToExpression,
    titles: ["Right-linear equations and Arden's lemma", "Système du départ et lemme d'Arden"],
    form: Form::Equations(System::Departure),
    takes_order: true,
    example: &["(ab)*a"],
    record: |task| record(task, System::Departure),
    ..Method::DEFAULT
};

pub(super) static ARRIVAL: Method = Method {
    name: "arrival",
    aliases: "left-linear",
    titles: ["Left-linear equations and Arden's lemma", "Système de l'arrivée et lemme d'Arden"],
    form: Form::Equations(System::Arrival),
    record: |task| record(task, System::Arrival),
    ..DEPARTURE
};

#[derive(Serialize)]
struct Equations {
    #[serde(skip)]
    side: System,
    /// Whether the unknowns are the user's definitions, and not states.
    typed: bool,
    system: Vec<Equation>,
    /// The unknowns whose sum is the language.
    wanted: Vec<String>,
    order: Vec<String>,
    steps: Vec<Step>,
    result: Solution,
}

/// An unknown is named by its state.
#[derive(Serialize)]
struct Equation {
    unknown: String,
    terms: Vec<Term>,
    constant: Expression,
}

#[derive(Serialize)]
struct Term {
    unknown: String,
    coefficient: Expression,
}

/// `equation` is the one that results from the step.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Step {
    Arden { coefficient: Expression, equation: Equation },
    Substitute { unknown: String, equation: Equation },
}

fn record(task: &Task, side: System) -> Result<Box<dyn Record>> {
    if let Some((names, linear)) = &task.inputs[0].system {
        // An automaton with no transition, only for the names.
        let unknowns = task
            .automaton
            .with(names.iter().collect(), NfaBuilder::with_states(names.len()).build(0));
        let mut order = find_states(&unknowns, &task.options.order)?;
        order.extend(unknowns.states_where(&|it| !order.contains(&it)).into_iter().rev());
        let solved = solve(&Task { automaton: &unknowns, ..*task }, linear.clone(), side, &order)?;
        return Ok(Box::new(Equations { typed: true, ..solved }));
    }
    let linear = LinearSystem::new(&task.automaton.nfa, side)?;
    // Solving the wanted unknowns last saves substitutions, but may give a longer expression.
    let attempt = |last| solve(task, linear.clone(), side, &order(task, last)?);
    let letters = |solved: &Result<Equations>| {
        solved.as_ref().map_or(usize::MAX, |solved| solved.result.expression.regex.letters())
    };
    Ok(Box::new(std::cmp::min_by_key(attempt(linear.wanted()), attempt(&[]), letters)?))
}

fn solve(task: &Task, linear: LinearSystem, side: System, order: &[State]) -> Result<Equations> {
    let (automaton, wanted) = (task.automaton, linear.wanted().to_vec());
    let mut solver = Solver { automaton, linear, steps: Vec::new() };
    let system = automaton.nfa.states().map(|state| solver.equation(state));
    let system = system.collect::<Result<_>>()?;

    // Forward elimination: each unknown comes to depend only on later ones.
    let mut needed = wanted.clone();
    for (rank, &unknown) in order.iter().enumerate() {
        solver.arden(unknown)?;
        order[rank + 1..].iter().try_for_each(|&later| solver.substitute(unknown, later))?;
        if needed.contains(&unknown) {
            needed.extend(solver.linear.equation(unknown).coefficients.keys());
        }
    }
    // Back substitution, only into the unknowns that the language depends on.
    for (rank, &unknown) in order.iter().enumerate().rev().filter(|(_, u)| needed.contains(u)) {
        order[rank + 1..].iter().try_for_each(|&later| solver.substitute(later, unknown))?;
    }

    let values = map_vec(&wanted, |&unknown| solver.linear.equation(unknown).constant.clone());
    let result = Solution::new(task, &algebra::sum(&values)?)?;
    let (wanted, order) = (automaton.names(&wanted), automaton.names(order));
    Ok(Equations { side, typed: false, system, wanted, order, steps: solver.steps, result })
}

struct Solver<'a> {
    automaton: &'a Automaton,
    linear: LinearSystem,
    steps: Vec<Step>,
}

impl Solver<'_> {
    fn arden(&mut self, unknown: State) -> Result<()> {
        if let Some(coefficient) = self.linear.arden(unknown)? {
            let coefficient = self.automaton.expression(&coefficient);
            self.steps.push(Step::Arden { coefficient, equation: self.equation(unknown)? });
        }
        Ok(())
    }

    fn substitute(&mut self, unknown: State, within: State) -> Result<()> {
        if self.linear.substitute(unknown, within)? {
            let unknown = self.automaton.state(unknown);
            self.steps.push(Step::Substitute { unknown, equation: self.equation(within)? });
        }
        limits::check_steps(self.steps.len())
    }

    fn equation(&self, unknown: State) -> Result<Equation> {
        let (automaton, equation) = (self.automaton, self.linear.equation(unknown));
        let terms = map_vec(&equation.coefficients, |(&unknown, coefficient)| Term {
            unknown: automaton.state(unknown),
            coefficient: automaton.expression(coefficient),
        });
        let letters: usize = terms.iter().map(|term| term.coefficient.regex.letters()).sum();
        limits::check_built_letters(letters + equation.constant.letters())?;
        let constant = automaton.expression(&equation.constant);
        Ok(Equation { unknown: automaton.state(unknown), terms, constant })
    }
}

impl Record for Equations {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        let (x, unknown) = (unknown("q"), if self.typed { state } else { unknown });
        sheet.method(match self.side {
            side if self.typed => {
                let [equation, solution] = if side == System::Departure { ["X = αX + β", "X = α*β"] } else { ["X = Xα + β", "X = βα*"] };
                message!(
                    "We solve the system by substitution and by Arden's lemma: for any languages `α` and `β` with `ε ∉ α`, the only solution of `{equation}` is `{solution}`.",
                    "On résout le système par substitution et par le lemme d'Arden : pour tous langages `α` et `β` tels que `ε ∉ α`, l'unique solution de `{equation}` est `{solution}`."
                )
            }
            System::Departure => message!(
                "`{x}` is the set of words that lead from the state `q` to a final state. Its equation has a term for each transition that leaves `q`, and `ε` if `q` is final. The language `L` is the union of the unknowns of the initial states. By Arden's lemma, when `ε ∉ Y` the only solution of `X = YX + Z` is `X = Y*Z`.",
                "`{x}` est l'ensemble des mots qui mènent de l'état `q` à un état final. Son équation a un terme par transition qui part de `q`, et `ε` si `q` est final. Le langage `L` est la somme des inconnues des états initiaux. D'après le lemme d'Arden, si `ε ∉ Y`, l'unique solution de `X = YX + Z` est `X = Y*Z`."
            ),
            System::Arrival => message!(
                "`{x}` is the set of words that lead from an initial state to the state `q`. Its equation has a term for each transition that enters `q`, and `ε` if `q` is initial. The language `L` is the union of the unknowns of the final states. By Arden's lemma, when `ε ∉ Y` the only solution of `X = XY + Z` is `X = ZY*`.",
                "`{x}` est l'ensemble des mots qui mènent d'un état initial à l'état `q`. Son équation a un terme par transition qui arrive en `q`, et `ε` si `q` est initial. Le langage `L` est la somme des inconnues des états finaux. D'après le lemme d'Arden, si `ε ∉ Y`, l'unique solution de `X = XY + Z` est `X = ZY*`."
            ),
        });
        sheet.heading(message!("System", "Système"));
        let mut system = map_vec(&self.system, |equation| equation.formula(self.side, unknown));
        system.extend(
            (!self.typed)
                .then(|| format!("L = {}", sum_of(&map_vec(&self.wanted, |name| unknown(name))))),
        );
        sheet.formulas(system);

        sheet.steps();
        sheet.paragraph(if self.steps.is_empty() {
            message!("There is nothing to solve.", "Il n'y a rien à résoudre.")
        } else {
            message!(
                "We take the unknowns in the order {order}.",
                "On traite les inconnues dans l'ordre {order}.",
                order = inline_list(&self.order, |name| unknown(name))
            )
        });
        for step in &self.steps {
            let (Step::Arden { equation, .. } | Step::Substitute { equation, .. }) = step;
            let (own, factor) = (unknown(&equation.unknown), if self.typed { "α" } else { "Y" });
            sheet.paragraph(match step {
                Step::Substitute { unknown: other, .. } => message!(
                    "We substitute `{other}` in the equation for `{own}`:",
                    "On remplace `{other}` dans l'équation de `{own}` :",
                    other = unknown(other)
                ),
                Step::Arden { coefficient, .. } if coefficient.regex.is_nullable() => message!(
                    "We apply Arden's lemma to `{own}`, with `{factor} = {y}`. Here `ε ∈ {factor}`, so there may be other solutions, and this is the least:",
                    "On applique le lemme d'Arden à `{own}`, avec `{factor} = {y}`. Ici `ε ∈ {factor}` : il peut y avoir d'autres solutions, et celle-ci est la plus petite :",
                    y = expression(coefficient)
                ),
                Step::Arden { coefficient, .. } => message!(
                    "We apply Arden's lemma to `{own}`, with `{factor} = {y}`:",
                    "On applique le lemme d'Arden à `{own}`, avec `{factor} = {y}` :",
                    y = expression(coefficient)
                ),
            });
            sheet.formula(equation.formula(self.side, unknown));
        }
        if self.typed {
            return self.result.write_as(
                &unknown(&self.wanted[0]),
                sheet,
                message!("The solution is:", "La solution est :"),
            );
        }
        self.result.write(sheet);
    }
}

impl Equation {
    fn formula(&self, side: System, unknown: fn(&str) -> String) -> String {
        let mut terms = map_vec(&self.terms, |Term { unknown: name, coefficient }| match side {
            _ if coefficient.regex.factors().is_empty() => unknown(name),
            System::Departure => factor(coefficient) + &unknown(name),
            System::Arrival => format!("{} {}", unknown(name), factor(coefficient)),
        });
        if !self.constant.regex.terms().is_empty() {
            terms.push(expression(&self.constant));
        }
        format!("{} = {}", unknown(&self.unknown), sum_of(&terms))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn follows_the_order_and_keeps_the_language() {
        for_all(nfa_and_order(), |(nfa, order)| {
            for method in [&DEPARTURE, &ARRIVAL] {
                let equations: Equations = Case::nfa(&nfa).order(&order).record(method);
                assert!(equations.order.starts_with(&order));
                assert_denote(&[equations.result.expression, equations.result.simplified], &nfa);
            }
        });
    }

    #[test]
    fn output() {
        for method in [&DEPARTURE, &ARRIVAL] {
            Case::cycle().order(&["2", "1", "0"]).shows(method, &["L = (b + aa*bb)*aa*b"]);
            let step = "coefficient equation kind unknown";
            assert_keys(
                method,
                &format!("order system typed wanted | {step} | expression simplified"),
            );
        }
        Case::cycle().order(&["2", "0", "1"]).shows(&DEPARTURE, &["L = b*a(a + bbb*a)*b"]);
        Case::dense().exceeds(&ARRIVAL, "1000 letters");
    }

    #[test]
    fn bad_orders() {
        let case = |order| Case::dfa(&[(1, 0), (0, 1)], &[1]).named(&["[0,1]", "q"]).order(order);
        let unknown = "`--order` names `r`, which is not a state; choose among `[0,1]` and `q`";
        case(&["q", "r"][..]).is_invalid(&DEPARTURE, unknown);
        let twice = "`--order` names the state `[0,1]` twice";
        case(&["[0,1]", "q", "[0,1]"]).is_invalid(&DEPARTURE, twice);
    }
}
