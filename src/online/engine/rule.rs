//! The decisions of an online algorithm: the one trait that a new algorithm implements.

use super::event::Observer;
use super::reserve::Reserve;
use super::stock::Stock;
use super::visit::Visit;
use crate::error::Result;
use crate::model::{Customer, Luck, TypeId};
use crate::online::tables::future_values::FutureValues;
use crate::star::Hits;

/// The work of looking at an edge and of making a probe, in about nanoseconds.
const EDGE_WORK: usize = 2;
const PROBE_WORK: usize = 10;

/// An online algorithm's decisions. Only [`Self::serve`] has to be written.
pub trait Rule: Send + Sync + 'static {
    /// Buffers and caches, which never change a result. Each thread has its own.
    type Scratch: Default + Send;

    /// What it can draw for a visit before seeing the stock; `()` if nothing.
    type DrawnAhead: Copy + Default;

    #[inline]
    fn draw_ahead(&self, _t: usize, _v: TypeId, _luck: &(impl Luck + ?Sized)) -> Self::DrawnAhead {
        Self::DrawnAhead::default()
    }

    /// Sets the scores at the start of a run.
    fn begin(&self, _stock: &mut Stock, _luck: &(impl Luck + ?Sized)) {}

    /// Chooses a policy for one customer, and has the visit follow it.
    fn serve(
        &self,
        scratch: &mut Self::Scratch,
        drawn: Self::DrawnAhead,
        visit: &mut Visit<impl Luck + ?Sized, impl Observer>,
    ) -> Result<()>;

    /// The chance of a sale on each edge, for a rule that looks at nothing but the stock, and
    /// at the time only through its reserve or its table. With it the mean of a small market is
    /// exact, and without it that is simulated.
    fn sales(
        &self,
        _scratch: &mut Self::Scratch,
        _t: usize,
        _v: TypeId,
        _left: &[u32],
    ) -> Result<Option<Hits>> {
        Ok(None)
    }

    /// The table of the best online policy, if this is it.
    fn future(&self) -> Option<&FutureValues> {
        None
    }

    /// What it holds back of the weights, if that is how it decides.
    fn reserve(&self) -> Option<Reserve<'_>> {
        None
    }

    /// How long the visits of [`Self::work`] really take. That figure decides which files open, so
    /// it may not rise.
    fn time(&self, v: TypeId, customer: &Customer, q: f64) -> f64 {
        self.work(v, customer, q)
    }

    /// The work of a type's `q` visits in one run, in about nanoseconds, apart from time steps.
    fn work(&self, _v: TypeId, customer: &Customer, q: f64) -> f64 {
        let degree = customer.edges.len();
        let probes = degree.min(customer.patience.longest());
        q * (EDGE_WORK * degree + PROBE_WORK * probes) as f64
    }
}
