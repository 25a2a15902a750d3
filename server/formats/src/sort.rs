//! Each use of the standard sorts compiles a new copy of them, which is slow to build. Code that
//! is not on a hot path shares this one.

/// A stable sort. Integer keys are exact up to 2⁵³.
pub(crate) fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let mut order = Vec::with_capacity(items.len());
    for item in &*items {
        order.push((key(item), order.len()));
    }
    sort_keys(&mut order);
    for index in 0..items.len() {
        // Follow the earlier swaps to where the wanted item is now.
        let mut from = order[index].1;
        while from < index {
            from = order[from].1;
        }
        order[index].1 = from;
        items.swap(index, from);
    }
}

#[inline(never)]
fn sort_keys(order: &mut [(f64, usize)]) {
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn it_agrees_with_the_standard_sort(mut items: Vec<(i8, u8)>) {
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        sort_by_key(&mut items, |item| item.0.into());
        assert_eq!(items, expected);
    }
}
