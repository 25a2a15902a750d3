use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Method {
    Accessible,
    Productive,
    Closures,
    RemoveEpsilon,
    Determinize,
    Moore,
    Refine,
    Residuals,
    Thompson,
    Glushkov,
    Local,
    Departure,
    Arrival,
    Elimination,
    Product,
    Run,
    Pumping,
}

impl Method {
    pub const ALL: [Method; 17] = [
        Method::Accessible,
        Method::Productive,
        Method::Closures,
        Method::RemoveEpsilon,
        Method::Determinize,
        Method::Moore,
        Method::Refine,
        Method::Residuals,
        Method::Thompson,
        Method::Glushkov,
        Method::Local,
        Method::Departure,
        Method::Arrival,
        Method::Elimination,
        Method::Product,
        Method::Run,
        Method::Pumping,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Method::Accessible => "accessible",
            Method::Productive => "productive",
            Method::Closures => "closures",
            Method::RemoveEpsilon => "remove-epsilon",
            Method::Determinize => "determinize",
            Method::Moore => "moore",
            Method::Refine => "refine",
            Method::Residuals => "residuals",
            Method::Thompson => "thompson",
            Method::Glushkov => "glushkov",
            Method::Local => "local",
            Method::Departure => "departure",
            Method::Arrival => "arrival",
            Method::Elimination => "elimination",
            Method::Product => "product",
            Method::Run => "run",
            Method::Pumping => "pumping",
        }
    }

    pub fn from_name(name: &str) -> Option<Method> {
        Method::ALL.into_iter().find(|method| method.name() == name)
    }

    /// Whether it works on an expression. An automaton is turned into one first.
    pub fn wants_expression(self) -> bool {
        matches!(self, Method::Residuals | Method::Thompson | Method::Glushkov)
    }

    pub fn wants_two_inputs(self) -> bool {
        self == Method::Product
    }

    /// Whether it needs [`Options::word`](crate::Options::word).
    pub fn wants_word(self) -> bool {
        matches!(self, Method::Run | Method::Pumping)
    }

    /// Whether it follows [`Options::order`](crate::Options::order).
    pub fn wants_order(self) -> bool {
        matches!(self, Method::Departure | Method::Arrival | Method::Elimination)
    }
}

impl Serialize for Method {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}
