//! Antimirov's construction, whose states are the partial derivatives of an expression.
//!
//! A derivative is a product of sub-expressions. Products are hash-consed linked lists, so equal
//! ones have the same index and are compared in constant time.

use foldhash::HashMap;

use crate::language::{Explorer, explore};
use crate::{Budget, Limit, Nfa, Regex, RegexKind};

/// Antimirov's automaton: its states are the partial derivatives, in breadth-first order.
pub fn antimirov(regex: &Regex, symbol_count: usize, budget: &Budget) -> Result<Nfa, Limit> {
    // A derivative can have a cell for each node of the tree, so refuse a huge tree at once.
    budget.check_bytes(regex.size().saturating_mul(CELL_BYTES))?;
    let mut products = Products::default();
    let start = products.prepend(regex, None);
    let explored = explore([start], symbol_count, budget, |product, explorer| {
        let is_final = products.derive_product(product, None, explorer)?;
        budget.check_bytes(products.cells.len() * CELL_BYTES)?;
        Ok(is_final)
    });
    Ok(explored?.0)
}

const CELL_BYTES: usize = 64;

/// The index of a product's first cell. `None` is ε.
type Product = Option<u32>;

/// Every product built so far. Lists share their tails.
#[derive(Default)]
struct Products {
    cells: Vec<Cell>,
    indices: HashMap<(Regex, Product), u32>,
}

#[derive(Clone)]
struct Cell {
    factor: Regex,
    rest: Product,
    /// Whether some factor is ∅: such a derivative is dropped.
    is_empty: bool,
}

impl Products {
    fn prepend(&mut self, regex: &Regex, rest: Product) -> Product {
        if let RegexKind::Concat(_) | RegexKind::Epsilon = regex.kind() {
            return regex.factors().iter().rfold(rest, |rest, factor| self.prepend(factor, rest));
        }
        let is_empty = regex.terms().is_empty() || self.is_empty(rest);
        Some(*self.indices.entry((regex.clone(), rest)).or_insert_with(|| {
            self.cells.push(Cell { factor: regex.clone(), rest, is_empty });
            self.cells.len() as u32 - 1
        }))
    }

    fn is_empty(&self, product: Product) -> bool {
        product.is_some_and(|index| self.cells[index as usize].is_empty)
    }

    /// Derives the factors of `product` before `end`, and returns whether they are all nullable.
    fn derive_product(
        &mut self,
        mut product: Product,
        end: Product,
        explorer: &mut Explorer<Product>,
    ) -> Result<bool, Limit> {
        while let Some(index) = product.filter(|_| product != end) {
            let Cell { factor, rest, .. } = self.cells[index as usize].clone();
            self.derive(&factor, rest, explorer)?;
            if !factor.is_nullable() {
                return Ok(false);
            }
            product = rest;
        }
        Ok(true)
    }

    /// Adds the partial derivatives of `regex`, each followed by `rest`.
    fn derive(
        &mut self,
        regex: &Regex,
        rest: Product,
        explorer: &mut Explorer<Product>,
    ) -> Result<(), Limit> {
        explorer.spend(1 + regex.kind().children().len())?;
        match regex.kind() {
            _ if self.is_empty(rest) => Ok(()),
            RegexKind::Empty | RegexKind::Epsilon | RegexKind::Symbol(_) | RegexKind::Class(_) => {
                regex.letter_symbols().iter().try_for_each(|&symbol| explorer.add(symbol, rest))
            }
            RegexKind::Union(_) | RegexKind::Optional(_) => regex
                .kind()
                .children()
                .iter()
                .try_for_each(|term| self.derive(term, rest, explorer)),
            RegexKind::Concat(_) => {
                explorer.spend(regex.size())?;
                let product = self.prepend(regex, rest);
                self.derive_product(product, rest, explorer).map(drop)
            }
            RegexKind::Star(body) | RegexKind::Plus(body) => {
                let again = self.prepend(&Regex::new(RegexKind::Star(body.clone()))?, rest);
                self.derive(body, again, explorer)
            }
        }
    }
}
