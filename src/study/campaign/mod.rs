//! Benchmark campaigns: many runs of `dagp solve` or `decide`, a log that survives a crash, and its report.
//!
//! ```no_run
//! use dispersive_agp::Encoding;
//! use dispersive_agp::campaign::{Campaign, Report, Settings};
//!
//! let mut settings = Settings::default();
//! settings.encodings = vec![Encoding::Pairwise, Encoding::Ladder];
//! let mut campaign = Campaign::new("dagp", ["instances"], "runs.jsonl");
//! campaign.settings = settings;
//! campaign.run(|_| {})?;
//! for row in Report::read(&["runs.jsonl"])?.by_setting() {
//!     println!("{}: {} solved", row.setting, row.solved);
//! }
//! # Ok::<(), dispersive_agp::Error>(())
//! ```

mod combination;
mod ending;
mod inputs;
mod latex;
mod log;
mod plots;
mod pool;
mod record;
mod report;
mod schedule;
mod setting;
mod spreadsheet;
mod summary;
mod supervisor;
mod system;

pub use combination::Settings;
pub use latex::LatexTable;
pub use record::Ending;
pub use report::Report;
pub use schedule::{Campaign, Event, Tally};
pub use setting::Setting;
pub use summary::{Subject, Summary};
#[doc(hidden)]
pub use supervisor::supervise;
