//! Lists of lists in two flat arrays (compressed sparse rows), which saves an allocation per list.

#[derive(Clone, Debug)]
pub(crate) struct Rows<T> {
    /// Row `i` is `items[starts[i]..starts[i + 1]]`.
    pub(crate) starts: Vec<u32>,
    pub(crate) items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Rows<T> {
        Rows { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Rows<T> {
    /// Groups `(row, item)` pairs into rows, by a stable counting sort.
    pub(crate) fn grouped(
        row_count: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
    ) -> Rows<T> {
        // Counts go at `row + 2`, so after the sums `starts[row + 1]` is where the row starts.
        // Filling the row advances it to the start of the next row, which is its final value.
        let mut starts = vec![0u32; row_count + 2];
        pairs.clone().for_each(|(row, _)| starts[row + 2] += 1);
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let count = starts[row_count + 1] as usize;
        let mut items = pairs.clone().next().map_or_else(Vec::new, |(_, any)| vec![any; count]);
        pairs.for_each(|(row, item)| {
            items[starts[row + 1] as usize] = item;
            starts[row + 1] += 1;
        });
        starts.pop();
        Rows { starts, items }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[T] {
        &self.items[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    pub(crate) fn row_mut(&mut self, index: usize) -> &mut [T] {
        &mut self.items[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|index| self.row(index))
    }

    #[inline]
    pub(crate) fn push(&mut self, row: &[T]) {
        self.items.extend_from_slice(row);
        self.starts.push(self.items.len() as u32);
    }

    #[inline]
    pub(crate) fn push_all(&mut self, row: impl Iterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn clear(&mut self) {
        self.starts.truncate(1);
        self.items.clear();
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.items[..])
    }
}
