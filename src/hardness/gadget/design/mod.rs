//! Finds a gadget by search: fills the `?` cells of a file so that its expectations hold.

mod anneal;
mod board;
mod brief;
mod demand;
mod masks;

use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;
use std::str::FromStr;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::cases::Cases;
use super::{Breach, Gadget, breach};
use crate::base::{Control, Error, Result, cores};
use crate::io::text::{decode, read_file, unpacked};
use crate::{Cancel, Options};
use anneal::{Annealer, MOVES_A_CHECK, Rules};
use board::Shape;
use brief::Brief;

/// The moves of a run for each free cell. Runs grow to 8 times this, as short ones suit easy goals.
const MOVES_A_CELL: usize = 200;

/// A gadget file in which `?` is a cell that may be present or not, and how to search for a shape.
///
/// ```
/// use dispersive_agp::gadget::Design;
///
/// let design: Design = "// expect none: best = 4\n????\n????\n????".parse()?;
/// let outcome = design.seed(7).run(|_, _| ())?;
/// assert!(outcome.found && !outcome.text.contains('?'));
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Design {
    brief: Brief,
    rules: Rules,
    seed: u64,
    time_limit: Option<Duration>,
    control: Control,
}

/// The shape that a [`Design`] ended with. The ordinary solver has judged it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Designed {
    /// Whether it is all that was asked. If not, it is the nearest miss.
    pub found: bool,
    /// The file, with each `?` filled in.
    pub text: String,
    /// Its number of cells, the ports among them.
    pub cells: usize,
    /// Each case in which an expectation fails.
    pub broken: Vec<Breach>,
    /// About how many shapes were tried, which depends on the threads.
    pub tried: u64,
    /// Whether the time limit or a cancellation ended the search, or the shrinking.
    pub stopped: bool,
}

impl Design {
    /// Reads the file at `path`.
    ///
    /// # Errors
    /// As for [`Gadget::read`], and if it expects nothing, cannot be one piece, or has over 500 cells.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        read_file(path.as_ref(), Self::from_reader)
    }

    /// Reads a stream to its end.
    ///
    /// # Errors
    /// As for [`Design::read`].
    pub fn from_reader(reader: impl Read) -> Result<Self> {
        let brief = Brief::new(&decode(&unpacked(reader)?)?)?;
        let (rules, control) = Default::default();
        Ok(Self { brief, rules, seed: 0, time_limit: None, control })
    }

    /// The same seed gives the same shape, with any number of threads, unless the search is stopped.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether cells may touch at a corner only. By default they may not.
    #[must_use]
    pub fn pinches(self, pinches: bool) -> Self {
        Self { rules: Rules { pinches, ..self.rules }, ..self }
    }

    /// Asks for at least so many holes.
    #[must_use]
    pub fn holes(self, least_holes: usize) -> Self {
        Self { rules: Rules { least_holes, ..self.rules }, ..self }
    }

    /// Ends the search after `limit`. With none, a search for what does not exist never ends.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Ends the search once `cancel` is thrown.
    #[must_use]
    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { control: Control { cancel: cancel.clone(), ..self.control }, ..self }
    }

    /// The number of threads, by default one for each core.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { control: Control { threads: Some(threads.get()), ..self.control }, ..self }
    }

    /// Searches, shrinks the first shape that works, and has the solver confirm it. After each run of
    /// the annealing, `progress` gets the shapes tried and the least cost so far, which is to reach 0.
    ///
    /// # Errors
    /// If a thread cannot start, or the solver disagrees with the search.
    pub fn run(&self, progress: impl Fn(u64, f64) + Sync) -> Result<Designed> {
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let control = Control { deadline, ..self.control.clone() };
        let (cost, mut shape, tried) = self.search(&control, progress)?;
        let found = cost == 0.0;
        if found {
            let mut annealer = Annealer::new(&self.brief, self.rules, self.seed, 0);
            shape = annealer.shrink(shape, || !control.is_stopped());
        }
        let (stopped, text) = (control.is_stopped(), self.brief.filled(&shape));
        let (gadget, options): (Gadget, _) = (text.parse()?, Options::new());
        let broken = breach::find(&mut Cases::new(&gadget, &options)?, &gadget.expectations)?;
        if let Some(breach) = broken.first().filter(|_| found) {
            let claim = &breach.expectation;
            return Err(Error::solver(format!("the search found a shape that breaks `{claim}`")));
        }
        Ok(Designed { found, text, cells: gadget.cells.len(), broken, tried, stopped })
    }

    /// Runs are numbered, and the first that succeeds counts, whichever thread has it.
    fn search(
        &self,
        control: &Control,
        progress: impl Fn(u64, f64) + Sync,
    ) -> Result<(f64, Shape, u64)> {
        let free = self.brief.board.free.len();
        let (next, tried) = (AtomicUsize::new(0), AtomicU64::new(0));
        let last = AtomicUsize::new(if free == 0 { 0 } else { usize::MAX });
        let best = Mutex::new((f64::INFINITY, 0, self.brief.board.full.clone()));
        let work = || loop {
            let run = next.fetch_add(1, Relaxed);
            let is_wanted = || run <= last.load(Relaxed) && !control.is_stopped();
            if run > 0 && !is_wanted() {
                return;
            }
            let moves = (MOVES_A_CELL * free) << (run / 2 + 1).trailing_zeros().min(3);
            let (cost, shape) =
                Annealer::new(&self.brief, self.rules, self.seed, run).run(moves, || {
                    tried.fetch_add(MOVES_A_CHECK as u64, Relaxed);
                    is_wanted()
                });
            if cost == 0.0 {
                last.fetch_min(run, Relaxed);
            }
            let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
            if (cost, run) < (best.0, best.1) {
                *best = (cost, run, shape);
            }
            progress(tried.load(Relaxed), best.0);
        };
        std::thread::scope(|scope| {
            let start = |_| std::thread::Builder::new().spawn_scoped(scope, work).map(drop);
            let started = (1..control.threads.unwrap_or_else(cores)).try_for_each(start);
            started.inspect_err(|_| last.store(0, Relaxed)).map(|()| work())
        })?;
        let (cost, _, shape) = best.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((cost, shape, tried.into_inner()))
    }
}

impl FromStr for Design {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_reader(text.as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use rand_pcg::Pcg32;
    use rand_pcg::rand_core::Rng;

    use super::*;

    #[test]
    fn a_shape_costs_nothing_exactly_if_the_solver_finds_no_breach() {
        let claims =
            ["none: best = 4", "A: best > 4.5", "any: never covers A B at 5", "B: best < inf"];
        let claims = claims.into_iter().chain(["A B: 2 guard sets at 6", "A: covers B at 7"]);
        let mut random = Pcg32::new(1, 1);
        for claim in claims {
            let brief =
                Brief::new(&format!("// expect {claim}\n.????\nA????\n.????\n.????\n...B."));
            let (brief, mut outcomes) = (brief.unwrap(), [0; 2]);
            let mut annealer = Annealer::new(&brief, Rules { pinches: true, least_holes: 0 }, 0, 0);
            for _ in 0..500 {
                let mut shape = brief.board.full.clone();
                brief.board.free.iter().for_each(|&at| shape[at] = random.next_u32() % 10 < 7);
                let Some(cost) = annealer.cost(&shape, f64::INFINITY, usize::MAX) else { continue };
                let gadget: Gadget = brief.filled(&shape).parse().unwrap();
                let holds = gadget.table(5, 0, &Options::new()).unwrap().broken.is_empty();
                assert_eq!(cost == 0.0, holds, "{}", brief.filled(&shape));
                outcomes[usize::from(holds)] += 1;
            }
            assert!(outcomes[0] > 0 && outcomes[1] > 0, "{claim}: {outcomes:?}");
        }
    }
}
