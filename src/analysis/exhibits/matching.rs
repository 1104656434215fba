//! The size of a largest matching between `n` customers and `n` items, by augmenting paths.

/// Its lists are kept from one graph to the next, since many small graphs are sampled.
#[derive(Default)]
pub struct Matcher {
    /// Where each customer's edges start in `edge_items`, and at the end where they all stop.
    first_edges: Vec<usize>,
    /// The item of each edge.
    edge_items: Vec<usize>,
    /// The customer that each item is matched to.
    owners: Vec<Option<usize>>,
    /// For each item, the customer whose search last reached it.
    reached_by: Vec<usize>,
    /// The alternating path that the search is on.
    path: Vec<PathCustomer>,
}

struct PathCustomer {
    customer: usize,
    /// The path goes on by the edge before this one.
    next_edge: usize,
}

impl Matcher {
    /// `cells` are the edges, as `customer · n + item`, in rising order.
    pub fn largest_matching(&mut self, n: usize, cells: impl Iterator<Item = usize>) -> usize {
        self.load(n, cells);
        let mut size = 0;
        for customer in 0..n {
            if self.augment(customer) {
                size += 1;
            }
        }
        size
    }

    fn load(&mut self, n: usize, cells: impl Iterator<Item = usize>) {
        self.first_edges.clear();
        self.edge_items.clear();
        for cell in cells {
            let customer = cell / n;
            // This also starts, and leaves empty, any customer before it who has no edge.
            self.first_edges.resize(customer + 1, self.edge_items.len());
            self.edge_items.push(cell % n);
        }
        self.first_edges.resize(n + 1, self.edge_items.len());
        self.owners.clear();
        self.owners.resize(n, None);
        let nobody = n;
        self.reached_by.clear();
        self.reached_by.resize(n, nobody);
    }

    /// Matches one more customer if it can, by a depth-first search for a free item.
    fn augment(&mut self, root: usize) -> bool {
        self.extend_path(root);
        while let Some(last) = self.path.last_mut() {
            let has_tried_all = last.next_edge == self.first_edges[last.customer + 1];
            if has_tried_all {
                self.path.pop();
                continue;
            }
            let item = self.edge_items[last.next_edge];
            last.next_edge += 1;
            if self.reached_by[item] == root {
                continue;
            }
            self.reached_by[item] = root;
            let Some(owner) = self.owners[item] else {
                self.match_along_path();
                return true;
            };
            self.extend_path(owner);
        }
        false
    }

    fn extend_path(&mut self, customer: usize) {
        let next_edge = self.first_edges[customer];
        self.path.push(PathCustomer {
            customer,
            next_edge,
        });
    }

    /// Gives each customer on the path the item by which the path left it.
    fn match_along_path(&mut self) {
        for PathCustomer {
            customer,
            next_edge,
        } in self.path.drain(..)
        {
            let item = self.edge_items[next_edge - 1];
            self.owners[item] = Some(customer);
        }
    }
}
