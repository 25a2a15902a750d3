//! The four analyses as diagnostics, as severe as the header's claims make them.

use nerode_automata::{Automaton, Budget, Limit, State, Symbol};
use nerode_grammar::ast::{Claim, Intent, Kind, Statement};

use super::Batch;
use crate::block::{Clash, find_clashes};
use crate::facts::{self, first_conflict, state_text, symbol_text};
use crate::place::statement_span;
use crate::{
    Analysis, Block, Code, Conflict, Diagnostic, Edit, Facts, ItemId, Model, Place, Problem, Role,
    Severity,
};

const MOST_RELATED: usize = 10;

/// Places count the block's members.
pub(super) fn check_block(
    analysis: &Analysis,
    id: ItemId,
    model: &Model,
    budget: &Budget,
) -> Result<Vec<Diagnostic>, Limit> {
    let item = analysis.item(id);
    let block = item.block.as_ref().expect("only a block has a model");
    let facts = model.facts(budget)?;
    let title_line = block.members.partition_point(|&line| line < item.place.line) as u32;
    let mut check = Check {
        automaton: &model.automaton,
        facts: &facts,
        title: Place { line: title_line, ..item.place },
        home: &|state| model.homes[state.index()],
        // A line that could not be read may be just what a claim needs.
        claims: &|claim| model.is_sound && block.claims(claim),
        is_nfa: block.kind() == Kind::Nfa,
        excused: &model.undeclared,
        found: Batch::default(),
    };
    check.states();

    let conflict_severity = match block.kind() {
        _ if block.claims(Claim::Minimal) => Some(Severity::Error),
        Kind::Dfa => Some(Severity::Error),
        Kind::Automaton => Some(Severity::Info),
        Kind::Nfa => None,
    };
    if model.has_repeated_transition || (conflict_severity.is_some() && !facts.is_deterministic) {
        find_clashes(analysis.lines(), block, model, budget, |place, clash| match clash {
            Clash::Repeat { source, symbol, target, other } => {
                check.repeat(
                    [place, other],
                    (source, symbol, target),
                    removal(analysis, block, place),
                );
            }
            _ => conflict_severity
                .into_iter()
                .for_each(|severity| check.conflict(place, &clash, severity)),
        })?;
    }
    let mut found = check.found.into_vec();
    found.retain(|diagnostic| !is_owed_to_a_bad_line(analysis, block, &diagnostic.problem));
    Ok(found)
}

/// The line that would name the initial or the final states is there, and has its own error.
fn is_owed_to_a_bad_line(analysis: &Analysis, block: &Block, problem: &Problem) -> bool {
    let list = match problem {
        Problem::NoInitial => Intent::Initial,
        Problem::NoFinal => Intent::Final,
        _ => return false,
    };
    let intents = [list, Intent::TableRow].map(Statement::Unreadable);
    block
        .parsed_members
        .iter()
        .any(|&line| intents.contains(&analysis.lines()[line as usize].statement()))
}

/// The four analyses of an automaton from another format, which claims nothing.
///
/// `home` places a state in its file, and gives `None` for one that the file does not name.
pub fn check_imported(
    automaton: &Automaton,
    home: &dyn Fn(State) -> Option<Place>,
    budget: &Budget,
) -> Result<Vec<Diagnostic>, Limit> {
    let facts = Facts::of(automaton, budget)?;
    let unnamed: Vec<State> =
        automaton.nfa.states().filter(|&state| home(state).is_none()).collect();
    let mut check = Check {
        automaton,
        facts: &facts,
        title: Place::default(),
        home: &|state| home(state).unwrap_or_default(),
        claims: &|_| false,
        is_nfa: false,
        excused: &unnamed,
        found: Batch::default(),
    };
    check.states();
    if let Some((state, conflict)) = first_conflict(automaton) {
        let place = (check.home)(state);
        check.add(Code::Nondeterministic, place, &[state], || {
            Diagnostic::new(place, Severity::Info, Problem::Nondeterministic(conflict))
        });
    }
    let mut found = check.found.into_vec();
    found.sort_by_key(|diagnostic| diagnostic.place);
    Ok(found)
}

struct Check<'a> {
    automaton: &'a Automaton,
    facts: &'a Facts,
    title: Place,
    home: &'a dyn Fn(State) -> Place,
    claims: &'a dyn Fn(Claim) -> bool,
    /// The header says `nfa`, so missing transitions and equivalent states are no news.
    is_nfa: bool,
    /// States, in order, that get no message of their own.
    excused: &'a [State],
    found: Batch,
}

impl Check<'_> {
    fn states(&mut self) {
        let Check { automaton, facts, claims, .. } = *self;
        let severity = |is_claimed, usual| if is_claimed { Severity::Error } else { usual };
        let (trim, minimal) = (claims(Claim::Trim), claims(Claim::Minimal));

        if facts.has_initial {
            let severity = severity(trim || minimal, Severity::Warning);
            self.each(Code::Inaccessible, &facts.inaccessible, severity, |state| {
                Problem::Inaccessible(state_text(automaton, state))
            });
        } else {
            // It stands for a message on each state, and is as severe.
            let severity = severity(minimal || (trim && !facts.is_trim()), Severity::Warning);
            self.found.extend([Diagnostic::new(self.title, severity, Problem::NoInitial)]);
        }

        if facts.has_final {
            let is_sink = facts.sink().is_some();
            let usual = if is_sink { Severity::Hint } else { Severity::Warning };
            let severity = severity(trim || (minimal && facts.has_needless_sink()), usual);
            self.each(Code::Unproductive, &facts.unproductive, severity, |state| {
                Problem::Unproductive {
                    state: state_text(automaton, state),
                    is_sink: is_sink && !trim,
                }
            });
        } else {
            let is_claimed = (trim && !facts.is_trim()) || (minimal && facts.has_needless_sink());
            let severity = severity(is_claimed, Severity::Warning);
            self.found.extend([Diagnostic::new(self.title, severity, Problem::NoFinal)]);
        }

        if claims(Claim::Complete) || !self.is_nfa {
            let severity = severity(claims(Claim::Complete), Severity::Info);
            self.each(Code::Incomplete, &facts.incomplete, severity, |state| {
                facts::incomplete(automaton, state)
            });
        }

        if minimal || !self.is_nfa {
            facts
                .equivalent
                .iter()
                .for_each(|class| self.class(class, severity(minimal, Severity::Info)));
        }
    }

    fn each(
        &mut self,
        code: Code,
        states: &[State],
        severity: Severity,
        problem: impl Fn(State) -> Problem,
    ) {
        let excused = self.excused;
        for &state in states.iter().filter(|state| excused.binary_search(state).is_err()) {
            let place = (self.home)(state);
            self.add(code, place, &[state], || Diagnostic::new(place, severity, problem(state)));
        }
    }

    fn class(&mut self, class: &[State], severity: Severity) {
        let Check { automaton, home, excused, .. } = *self;
        let class: Vec<State> =
            class.iter().copied().filter(|s| excused.binary_search(s).is_err()).collect();
        if class.len() < 2 {
            return;
        }
        let place = home(class[0]);
        self.add(Code::EquivalentStates, place, &class, || {
            let diagnostic =
                Diagnostic::new(place, severity, facts::equivalents(automaton, &class));
            let others = class[1..].iter().take(MOST_RELATED);
            others.fold(diagnostic, |diagnostic, &other| {
                diagnostic.relate(home(other), Role::EquivalentState)
            })
        });
    }

    fn conflict(&mut self, place: Place, clash: &Clash, severity: Severity) {
        let automaton = self.automaton;
        let name = |state| state_text(automaton, state);
        let (states, conflict, other) = match *clash {
            Clash::Initial { states, other } => {
                let conflict = Conflict::TwoInitial(name(states[0]), name(states[1]));
                (states.to_vec(), conflict, Some((other, Role::OtherInitial)))
            }
            Clash::Epsilon { source, target } => (
                vec![source],
                Conflict::Epsilon { source: name(source), target: name(target) },
                None,
            ),
            Clash::Expression { source } => (vec![source], Conflict::ExpressionLabel, None),
            Clash::Targets { source, symbol, targets, other } => {
                let conflict = facts::two_targets(automaton, source, symbol, targets);
                (vec![source], conflict, Some((other, Role::OtherTransition)))
            }
            Clash::Repeat { .. } => return,
        };
        self.add(Code::Nondeterministic, place, &states, || {
            let diagnostic = Diagnostic::new(place, severity, Problem::Nondeterministic(conflict));
            other
                .into_iter()
                .fold(diagnostic, |diagnostic, (other, role)| diagnostic.relate(other, role))
        });
    }

    fn repeat(
        &mut self,
        [place, other]: [Place; 2],
        transition: (State, Symbol, State),
        fix: Option<Edit>,
    ) {
        let (automaton, (source, symbol, target)) = (self.automaton, transition);
        self.add(Code::DuplicateTransition, place, &[source], || {
            let problem = Problem::DuplicateTransition {
                source: state_text(automaton, source),
                symbol: symbol_text(automaton, symbol),
                target: state_text(automaton, target),
            };
            let warning = Diagnostic::warning(place, problem).relate(other, Role::FirstWritten);
            Diagnostic { fixes: fix.into_iter().collect(), ..warning }
        });
    }

    fn add(
        &mut self,
        code: Code,
        place: Place,
        states: &[State],
        describe: impl FnOnce() -> Diagnostic,
    ) {
        let names = states.iter().map(|&state| self.automaton.states.name(state));
        self.found.push(code, place, names, describe);
    }
}

/// Empties a line that says nothing but one transition.
fn removal(analysis: &Analysis, block: &Block, place: Place) -> Option<Edit> {
    use nerode_grammar::ast::LabelKind::{Epsilon, Symbol};
    let line = &analysis.lines()[block.members[place.line as usize] as usize];
    let Statement::Transition(transition) = &*line.statement() else { return None };
    let [step] = &transition.steps[..] else { return None };
    let ([label], [_]) = (&step.labels[..], &step.targets[..]) else { return None };
    let place = Place { span: statement_span(line), ..place };
    matches!(label.kind, Symbol { .. } | Epsilon)
        .then(|| Edit { place, replacement: String::new() })
}
