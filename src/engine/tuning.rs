//! The constants that trade one kind of effort for another. None of them can change an optimum.

/// The budget of a question that is hoped to be easy, in conflicts. Nearly all windows of the
/// corpus need far fewer, and a hard question wastes only milliseconds on it.
pub const SMALL_BUDGET: u32 = 2000;
/// An obstruction that a SAT solver refutes within this can be shrunk and proved by it in seconds.
pub const EASY_OBSTRUCTION: u32 = 4 * SMALL_BUDGET;
/// varisat does not count conflicts for us, so its budget is in bytes of proof. This is about what
/// a conflict adds in binary DRAT.
pub const BYTES_A_CONFLICT: u64 = 64;
/// microlp looks at the cancel switch after this many nodes. A count keeps runs repeatable.
pub const NODES_A_SLICE: u64 = 16;

/// After so many tight spots in a row, each tighter than the last, bisection takes every other
/// turn, which bounds the probes by a logarithm.
pub const MOST_DESCENTS: u32 = 24;
/// After so many upward steps, bisection tries again with a larger budget, as the optimum may be
/// many small steps away.
pub const MOST_STEPS: u32 = 3;
/// A step that takes more than this, about a second, is put off for a look at the upper bound. It is
/// no budget of the bisection, which are powers of 4 times the small one.
pub const STEP_BUDGET: u32 = 10 * SMALL_BUDGET;
/// A hard threshold within this ratio of the lower bound leaves too little to bisect.
pub const NARROW_GAP: f64 = 33.0 / 32.0;
/// An upper bound this far above the hard thresholds can likely be lowered at little cost.
pub const WIDE_GAP: f64 = 1.25;

/// The vertices of a first window: a smaller one costs as much to set up, and seldom decides.
pub const LEAST_WINDOW: usize = 32;
/// The most vertices of a window in the first round, so that cheap refutations are found first.
pub const FIRST_ROUND: usize = 256;
/// Up to this many vertices, all pairs fit in one formula.
pub const SMALL_INSTANCE: usize = 6000;
/// A refuted task of up to this many vertices is cheap enough to solve a dozen more times.
pub const SMALL_TASK: usize = 128;
/// Where a vertex sees more witnesses than this on average, most are near copies of others, and no
/// window is small.
pub const MANY_SIGHTINGS: usize = 1024;

/// A witness with more watchers than this, one of which has more conflicts than this, is a crowd:
/// its conflicts may be quadratic, and caps, which take linear time, are worth finding.
pub const CROWD: usize = if cfg!(test) { 2 } else { 64 };
/// Caps are also found once the windows' large balls have held so many times the vertices, which
/// has then cost about as much.
pub const MOST_CROWDING: usize = 4;
/// A sweep that has covered so many witnesses is seldom about to be refuted, and may fork,
pub const BEFORE_FORK: usize = if cfg!(test) { 1 } else { 1024 };
/// if so many are still unseen that they outweigh a second placement, and one for each so many
/// vertices.
pub const LEAST_FORK: usize = if cfg!(test) { 2 } else { 4096 };
pub const VERTICES_A_FORKED: usize = 32;
/// So many of the guards that block a vertex are lifted before any vertex's further ones.
pub const NEAREST_BLAMED: usize = 16;
/// Once a free watcher is known, searches for a better one may reach so many vertices in all.
pub const MOST_ROOM: usize = 1 << 16;
/// A thread takes so many balls at a time. Even small ones then outweigh the handing over.
pub const BALLS_A_CHUNK: usize = 64;

/// The portfolio has variables for each sighting, so where a site sees more witnesses than this on
/// average, the back end is faster.
pub const MOST_LINES_A_SITE: usize = 24;

/// Bounds on presolving, which keep it near linear. A rule that is missed only leaves more to solve.
pub const MOST_PASSES: usize = 32;
pub const MOST_RIVALS: usize = 256;
/// How many lists, beyond four for each watcher, are tried as subsets of a witness's watchers.
pub const MOST_SUBSETS: usize = 1024;

/// With fewer conflicts a site than this, nothing is faster than a clause for each.
pub const SPARSE: usize = 12;
/// Ladders cost clauses for each witness that a site sees, so there must be few.
pub const FEW_SIGHTINGS: usize = 4;
/// A slender witness with this many watchers is an aisle, on which a ladder pays.
pub const LEAST_AISLE: usize = 8;
/// A witness with fewer watchers gains nothing from a ladder.
pub const LEAST_LADDER: usize = 4;
/// Up to this size, a clause for each pair is no more than the sequential counter's 3k - 5.
pub const MOST_PAIRED: usize = 5;

/// Where witnesses have this many watchers on average, any window holds much of the gallery.
pub const LONG_AISLE: usize = 16;
/// Past this many conflicts, counted from both ends, a doubled threshold costs too much to measure.
pub const MANY_PAIRS: usize = 400_000;

/// The portfolio's tables take up to a bit for each two sites, and its literals hold 12 bits.
pub const MOST_SITES: usize = 40_000;
pub const LONGEST_LINE: usize = 4000;
/// Its tables take a step for each conflict of each watcher, and up to one for each watcher and other
/// witness. This many take about a second.
pub const MOST_RUN_ENTRIES: usize = 200_000_000;
/// The portfolio counts its work in *ticks*, which are about 10 ns in each method. A small budget
/// is so many, and so many more for each conflict.
pub const SMALL_TICKS: usize = 2_000_000;
pub const TICKS_A_PAIR: usize = 3;
/// Its rounds grow from one that starts no thread to one that makes waiting and starting cheap.
pub const FIRST_SLICE: usize = 4_000;
pub const LONGEST_SLICE: usize = 500_000;
/// Local search mostly wins early if at all. It gets two thirds of its lane for so many ticks, and
/// then one in so many.
pub const LOCAL_HEAD_START: usize = 40_000_000;
pub const LOCAL_SHARE: usize = 8;
/// After so many ticks, a few thousand conflicts show where breaking a symmetry will help.
pub const BEFORE_SYMMETRY: usize = 30_000_000;
/// For so many steps, an evicted guard may not return.
pub const TABU_TENURE: u64 = 3;

/// Where witnesses come on demand, local search gets so many ticks for each conflict of a budget.
pub const WEIGHTING_TICKS: usize = 3000;
/// The solver then starts with so many of the heaviest witnesses,
pub const LEAST_CORE: usize = 16;
/// and has so many times the budget. Then the portfolio has its turn, which wins on tight packings.
pub const BISECTING_EFFORTS: [u32; 2] = [2, 1];
/// The same for a step, which must be decided. Both start afresh each time, so few tries are best.
pub const STEP_EFFORTS: [u32; 2] = [32, 8];
/// Local search is so much cheaper than a step that it bisects down to this ratio.
pub const CREEPING_GAP: f64 = 1.0002;
/// A new threshold divides the weights by this. Dropping them loses the hard spots.
pub const FORGETTING: i64 = 16;

/// The steps of the multiplicative updates. Twice as much makes them swing instead of settle.
pub const GUARD_STEP: f64 = 1.0;
pub const WITNESS_STEP: f64 = 0.25;
pub const CLIQUE_STEP: f64 = 0.55;
/// No share falls below this part of the mean, so that it can soon come back.
pub const LEAST_SHARE: f64 = 1e-4;
/// Counting tries to round its weights after each so many rounds, which then costs little.
pub const COUNTING_CHECK: usize = 32;
/// A margin that takes longer to show is under a thousandth, and search is faster.
pub const MOST_COUNTING_ROUNDS: usize = 4096;
/// With this ratio, it succeeds within a few hundred rounds.
pub const CLEAR_RATIO: f64 = 1.015;
/// Integer weights add up to at most about this, at which rounding loses next to nothing.
pub const FINEST_WEIGHTS: f64 = (1 << 24) as f64;

/// How fast lazy clause generation forgets old conflicts. From 0.8 to 0.95 it hardly matters.
pub const ACTIVITY_DECAY: f32 = 0.92;
/// The unit of its Luby restarts. Tight packings need long runs: 100 doubles the conflicts.
pub const RESTART_UNIT: u32 = 2000;
/// It halves its clauses at this many, and then allows so many more. Visiting them is most of its time.
pub const FIRST_CLAUSES: usize = 4000;
pub const MORE_CLAUSES: usize = 200;
/// It shares clauses up to this glue, which is nearly all: two lanes then need no more conflicts than one.
pub const SHARED_GLUE: u32 = 10;
/// One lane fixes a witness at a time once more than one reason in so many is a trim. Orders then push
/// too little, as in wide aisles, and narrow ranges pay.
pub const PUSHES_A_TRIM: usize = 4;

/// The sites of a block: few enough that most runs reach one of its ends, and at most 64.
pub const BLOCK: usize = if cfg!(test) { 4 } else { 32 };
/// Blocks add two variables for each site, so they must shorten the conflicts so many times.
pub const LEAST_SAVING: usize = 4;

/// A user's solver gets the whole formula on so many vertices, which is as cheap as its process.
pub const MOST_VERTICES_WHOLE: usize = 256;
/// On more, it gets so many windows before the built-in solver takes the easy ones.
pub const FIRST_PROCESSES: usize = 4;
