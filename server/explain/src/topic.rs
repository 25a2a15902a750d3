//! The chapters of a course, under which a menu groups the methods.

use nerode_base::Lang;

#[derive(Clone, Copy, Debug)]
pub enum Topic {
    Reach,
    Determinization,
    Minimization,
    FromExpression,
    ToExpression,
    Operations,
    Words,
}

impl Topic {
    pub fn title(self, lang: Lang) -> &'static str {
        match self {
            Topic::Reach => lang.pick("Trimming", "Émondage"),
            Topic::Determinization => lang.pick("Determinization", "Déterminisation"),
            Topic::Minimization => lang.pick("Minimization", "Minimisation"),
            Topic::FromExpression => {
                lang.pick("From an expression to an automaton", "D'une expression à un automate")
            }
            Topic::ToExpression => {
                lang.pick("From an automaton to an expression", "D'un automate à une expression")
            }
            Topic::Operations => lang.pick("Operations", "Opérations"),
            Topic::Words => lang.pick("Words and regularity", "Mots et régularité"),
        }
    }
}
