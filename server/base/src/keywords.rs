/// Declares an enum whose values have a word each, with its `ALL` and its `keyword`.
#[macro_export]
macro_rules! keywords {
    ($(#[$doc:meta])* $vis:vis enum $name:ident { $($(#[$own:meta])* $value:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $vis enum $name { $($(#[$own])* $value,)* }

        impl $name {
            $vis const ALL: [$name; [$($word),*].len()] = [$($name::$value),*];

            $vis fn keyword(self) -> &'static str {
                match self { $($name::$value => $word,)* }
            }
        }
    };
}
