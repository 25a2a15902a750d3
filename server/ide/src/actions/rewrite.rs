//! What the actions that replace an automaton with another of the same language share.

use std::sync::Arc;

use nerode_analysis::{Analysis, Facts, ItemId, Model};
use nerode_automata::{Automaton, Budget, Limit, Sink};
use nerode_base::{Code, Edit, Error, Reason, Result, STATE, message, say};

use super::advice::{Advice, Editor};
use super::offers::{Offer, Offers};
use crate::Target;
use crate::edit::{Notation, Plan, overwrite};

pub struct Rewrite {
    /// In English, then in French.
    pub(super) title: [&'static str; 2],
    /// Whether it would change the automaton. This must be quick to tell.
    pub(super) applies: fn(&Subject) -> bool,
    pub(super) apply: fn(Automaton, Sink, &Budget) -> Result<Automaton, Limit>,
    /// Says how its result is to be written, where that is not the usual way.
    pub(super) adjust: fn(&mut Plan, &Subject),
    /// For one that gives a DFA, the command that does the same. It comes with and without a sink.
    pub(super) dfa_command: Option<&'static str>,
    /// For another whose result may be much larger than the automaton.
    pub(super) advice: Option<Advice<'static>>,
    pub(super) fixes: &'static [Code],
    /// Whether it is the best fix for those codes.
    pub(super) is_preferred: bool,
    /// Whether its title says how many states are left.
    pub(super) shows_size: bool,
}

/// An automaton that has no error.
pub(super) struct Subject<'a> {
    analysis: &'a Analysis,
    pub(super) id: ItemId,
    pub(super) model: Arc<Model>,
    pub(super) facts: Arc<Facts>,
    pub(super) notation: Notation,
}

/// Up to this many transitions, and as many states in the result, a title can show the effect.
const CHEAP: usize = 5000;

impl<'a> Subject<'a> {
    pub(super) fn new(analysis: &'a Analysis, id: ItemId, budget: &Budget) -> Result<Subject<'a>> {
        match analysis.block(id).map(|_| analysis.model(id, budget)).transpose()? {
            Some(model) if model.is_sound => {
                let (facts, notation) = (model.facts(budget)?, Notation::of(analysis, id));
                Ok(Subject { analysis, id, model, facts, notation })
            }
            _ => Err(Error::new(
                Reason::Broken,
                message!(
                    "this has an error, or names something that has one; mend it first, so that nothing is lost",
                    "ceci contient une erreur, ou cite quelque chose qui en contient ; corrigez-la d'abord, pour ne rien perdre"
                ),
            )),
        }
    }
}

impl Rewrite {
    pub(super) const DEFAULT: Rewrite = Rewrite {
        title: ["", ""],
        applies: |_| true,
        apply: |automaton, _, _| Ok(automaton),
        adjust: |_, _| {},
        dfa_command: None,
        advice: None,
        fixes: &[],
        is_preferred: false,
        shows_size: false,
    };

    /// For an editor's command. There are no edits when nothing would change.
    pub fn at(
        &self,
        analysis: &Analysis,
        target: &Target,
        editor: &Editor,
        budget: &Budget,
    ) -> Result<Vec<Edit>> {
        let subject = Subject::new(analysis, target.block_in(analysis)?, budget)?;
        self.edits(&subject, subject.facts.usual_sink(), Some(editor), budget)
    }

    /// For a file on disk, however large the result is.
    pub fn in_file(
        &self,
        analysis: &Analysis,
        id: ItemId,
        sink: Sink,
        budget: &Budget,
    ) -> Result<Vec<Edit>> {
        self.edits(&Subject::new(analysis, id, budget)?, sink, None, budget)
    }

    fn edits(
        &self,
        subject: &Subject,
        sink: Sink,
        editor: Option<&Editor>,
        budget: &Budget,
    ) -> Result<Vec<Edit>> {
        let Subject { analysis, id, ref model, notation, .. } = *subject;
        let old = &*model.automaton;
        let plan = |result| {
            let mut plan = Plan::new(result, model, notation);
            if self.dfa_command.is_some() {
                plan.becomes_dfa = true;
                plan.keeps_names = old.nfa.is_deterministic() && subject.facts.has_initial;
            }
            (self.adjust)(&mut plan, subject);
            plan
        };
        let make = |budget: &Budget| {
            let plan = plan((self.apply)(old.clone(), sink, budget)?);
            let size = plan.size();
            Ok((plan, size))
        };
        let options =
            if sink == Sink::With { "-o result.auto" } else { "--partial -o result.auto" };
        let advice = self.dfa_command.map(|verb| Advice::Command(verb, options)).or(self.advice);
        let plan = match editor.zip(advice) {
            Some((editor, advice)) => {
                let most = editor.most_transitions.max(2 * old.nfa.transition_count());
                editor.limit((analysis, id, advice), most, budget, make)?
            }
            None => make(budget)?.0,
        };
        budget.check_transitions(plan.size())?;
        Ok(overwrite(analysis, id, model, &plan, budget)?)
    }

    /// The states and transitions of the result, when they are cheap to count.
    fn effect(&self, subject: &Subject, sink: Sink, budget: &Budget) -> Option<(usize, usize)> {
        let old = &*subject.model.automaton;
        if !self.shows_size || old.nfa.transition_count() > CHEAP {
            return None;
        }
        let result = (self.apply)(old.clone(), sink, &budget.at_most(CHEAP)).ok()?.nfa;
        Some((result.state_count(), result.transition_count()))
    }
}

impl Offer for Rewrite {
    fn offer(&'static self, offers: &mut Offers) {
        let Offers { analysis, editor, lang, budget, .. } = *offers;
        let Some(subject) = offers.subject.clone().filter(|it| (self.applies)(it)) else { return };
        let mut fixed = offers.diagnostics.clone();
        fixed.retain(|(_, found)| {
            self.fixes.contains(&found.code)
                && analysis.item_at(found.place.line) == Some(subject.id)
        });
        let (usual, mut usual_effect) = (subject.facts.usual_sink(), None);
        let other = match usual {
            Sink::With => (Sink::Without, lang.pick(" without the sink", " sans le puits")),
            Sink::Without => (Sink::With, lang.pick(" and complete", " et compléter")),
        };
        for (sink, variant) in [(usual, "")].into_iter().chain(self.dfa_command.map(|_| other)) {
            let effect = self.effect(&subject, sink, budget);
            if effect.is_some() && std::mem::replace(&mut usual_effect, effect) == effect {
                continue;
            }
            let (old, [en, fr]) = (subject.model.written_states(), self.title);
            let title = match effect.map(|(states, _)| lang.count(states, STATE)) {
                Some(new) => {
                    say!(lang, "{en}{variant}: {old} → {new}", "{fr}{variant} : {old} → {new}")
                }
                None => say!(lang, "{en}{variant}", "{fr}{variant}"),
            };
            let subject = subject.clone();
            let edits = move |budget: &Budget| self.edits(&subject, sink, Some(editor), budget);
            let id = format!("{en} {}", if sink == Sink::With { "complete" } else { "partial" });
            let action = offers.add(id, title, Box::new(edits));
            action.fixes = fixed.iter().map(|(index, _)| *index).collect();
            action.is_preferred = sink == usual
                && (self.dfa_command.is_some() || (self.is_preferred && !fixed.is_empty()));
        }
    }
}
