//! `dagp generate`.

use clap::{Args, Subcommand};
use dispersive_agp::generate::{
    Band, Blueprint, Cave, Chain, City, Comb, Family, Floor, Hall, Maze, Office, PlanarFormula,
    Polyomino, Skyline, Stairs, Warehouse,
};
use dispersive_agp::{Format, Model};

use crate::exit::{Exit, Failure, Result};
use crate::model::FixedModel;
use crate::output::Output;
use crate::stop::TimeLimit;

#[derive(Args)]
#[command(
    subcommand_value_name = "FAMILY",
    subcommand_help_heading = "Families",
    after_help = "Example:\n  dagp generate maze --vertices 1000 --loops 10 --seed 7 | dagp solve -"
)]
pub struct Generate {
    #[command(subcommand)]
    subject: Subject,
    /// The same seed and options always give the same gallery
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Move every wall at random, so that no two lie on one line
    #[arg(long, global = true)]
    general_position: bool,
    #[command(flatten)]
    time_limit: TimeLimit,
    #[command(flatten)]
    model: FixedModel,
}

#[derive(Subcommand)]
enum Subject {
    #[command(flatten)]
    Gallery(Choice),
    /// A planar monotone 3SAT formula in DIMACS, for `dagp reduce`
    Formula {
        /// The number of variables [default: 10]
        #[arg(long, value_name = "N")]
        variables: Option<u64>,
        /// Satisfiable by construction [default: the seed decides]
        #[arg(long)]
        satisfiable: bool,
        /// Unsatisfiable by construction: the same formula with one more clause
        #[arg(long, conflicts_with = "satisfiable")]
        unsatisfiable: bool,
        /// Nest the clauses to a depth that follows the number of variables
        #[arg(long)]
        deep: bool,
    },
}

#[derive(Subcommand)]
pub enum Choice {
    /// Corridors one cell wide: a tree, or with loops
    Maze {
        /// About how many vertices
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// Junctions from left to right, two cells apart [default: 20]
        #[arg(long, value_name = "N")]
        width: Option<u64>,
        /// Junctions from top to bottom [default: 10]
        #[arg(long, value_name = "N")]
        height: Option<u64>,
        /// The share of the tree's inner walls to open [default: 0, or 10 with no value]
        #[arg(long, value_name = "PERCENT", num_args = 0..=1, default_missing_value = "10")]
        loops: Option<f64>,
    },
    /// A rectangle with random blocked cells
    Floor {
        /// About how many vertices
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// Cells from left to right [default: 40]
        #[arg(long, value_name = "N")]
        width: Option<u64>,
        /// Cells from top to bottom [default: 20]
        #[arg(long, value_name = "N")]
        height: Option<u64>,
        /// The share of blocked cells, at most 99 [default: 20]
        #[arg(long, value_name = "PERCENT")]
        blocked: Option<f64>,
    },
    /// A random polyomino of one part, with no hole and no pinch
    Polyomino {
        /// About how many vertices, instead of --cells
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// The exact number of cells [default: 200]
        #[arg(long, value_name = "N")]
        cells: Option<u64>,
        /// The chance that a cell may complete a 2x2 block, at most 90 [default: 70]
        #[arg(long, value_name = "PERCENT")]
        fatness: Option<f64>,
        /// No 2x2 block: the same as --fatness 0
        #[arg(long, conflicts_with = "fatness")]
        thin: bool,
    },
    /// Rooms joined by corridors, with or without holes
    Office {
        /// About how many vertices
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// Rooms from left to right [default: 5]
        #[arg(long, value_name = "N")]
        width: Option<u64>,
        /// Rooms from top to bottom [default: 3]
        #[arg(long, value_name = "N")]
        height: Option<u64>,
        /// The share of needless corridors to build [default: 0, or 50 with no value]
        #[arg(long, value_name = "PERCENT", num_args = 0..=1, default_missing_value = "50")]
        holes: Option<f64>,
    },
    /// A hall with a grid of shelves
    Warehouse {
        /// Shelves from left to right [default: 4]
        #[arg(long, value_name = "N")]
        columns: Option<u64>,
        /// Shelves from top to bottom [default: 6]
        #[arg(long, value_name = "N")]
        rows: Option<u64>,
        /// A shelf's cells from left to right [default: 10]
        #[arg(long, value_name = "N")]
        shelf_width: Option<u64>,
        /// A shelf's cells from top to bottom [default: 2]
        #[arg(long, value_name = "N")]
        shelf_depth: Option<u64>,
        /// The width of every aisle [default: 1]
        #[arg(long, value_name = "N")]
        aisle: Option<u64>,
        /// Free cells to the left and to the right of the shelves [default: 25]
        #[arg(long, value_name = "N")]
        margin: Option<u64>,
    },
    /// A grid of pillars, with aisles between and around them
    Hall {
        /// Pillars along each side [default: 6]
        #[arg(long, value_name = "N")]
        side: Option<u64>,
        /// Pillars from left to right [default: the side]
        #[arg(long, value_name = "N")]
        columns: Option<u64>,
        /// Pillars from top to bottom [default: the side]
        #[arg(long, value_name = "N")]
        rows: Option<u64>,
        /// About how many vertices, instead of --side
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// The cells along the side of a pillar [default: 1]
        #[arg(long, value_name = "N")]
        pillar: Option<u64>,
        /// The width of every aisle [default: 5]
        #[arg(long, value_name = "N")]
        aisle: Option<u64>,
    },
    /// A grid of blocks and straight streets, all of random widths
    City {
        /// Blocks along each side [default: 6]
        #[arg(long, value_name = "N")]
        side: Option<u64>,
        /// Blocks from left to right [default: the side]
        #[arg(long, value_name = "N")]
        columns: Option<u64>,
        /// Blocks from top to bottom [default: the side]
        #[arg(long, value_name = "N")]
        rows: Option<u64>,
        /// About how many vertices, instead of --side
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// The least width of a block [default: 3]
        #[arg(long, value_name = "N")]
        min_block: Option<u64>,
        /// The greatest width of a block [default: 12]
        #[arg(long, value_name = "N")]
        max_block: Option<u64>,
        /// The least width of a street [default: 1]
        #[arg(long, value_name = "N")]
        min_street: Option<u64>,
        /// The greatest width of a street [default: 3]
        #[arg(long, value_name = "N")]
        max_street: Option<u64>,
    },
    /// Long rows, each starting further right than the one above
    Band {
        /// The number of rows [default: 20]
        #[arg(long, value_name = "N")]
        rows: Option<u64>,
        /// About how many vertices, instead of --rows
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// The cells of a row [default: 200]
        #[arg(long, value_name = "N")]
        width: Option<u64>,
        /// How many columns further right each row starts [default: 1]
        #[arg(long, value_name = "N")]
        shift: Option<u64>,
    },
    /// One long row with columns of random heights along it
    Skyline {
        /// About how many vertices, instead of --columns
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// The number of columns [default: 30]
        #[arg(long, value_name = "N")]
        columns: Option<u64>,
        /// The greatest height of a column [default: 10]
        #[arg(long, value_name = "N")]
        height: Option<u64>,
        /// Cells between two columns; 0 makes a histogram [default: 1]
        #[arg(long, value_name = "N")]
        gap: Option<u64>,
    },
    /// A spine with teeth on both sides, or on one
    Comb {
        /// The teeth on each side [default: 4]
        #[arg(long, value_name = "K")]
        teeth: Option<u64>,
        /// The cells of a tooth [default: 3]
        #[arg(long, value_name = "L")]
        length: Option<u64>,
        /// Cells between two teeth of one side [default: 2]
        #[arg(long, value_name = "N")]
        gap: Option<u64>,
        /// Leave out the teeth that point down
        #[arg(long)]
        one_sided: bool,
    },
    /// A simple thin shape whose optimum is 3
    Chain {
        /// The number of links [default: 2]
        #[arg(long, value_name = "N")]
        links: Option<u64>,
    },
    /// A staircase with a hook: two guards see it, but its optimum takes many
    Stairs {
        /// The number of steps [default: 6]
        #[arg(long, value_name = "K")]
        steps: Option<u64>,
        /// Steps of the sides 3, 1, 1, 3, 1, 1, ... instead of 2, which take more guards
        #[arg(long)]
        uneven: bool,
    },
    /// Chambers and passages with slanted walls, to be solved with --model euclidean
    Cave {
        /// The exact number of vertices [default: 200]
        #[arg(long, value_name = "N")]
        vertices: Option<u64>,
        /// The exact number of holes, up to about an eighth of the vertices [default: 0]
        #[arg(long, value_name = "N")]
        holes: Option<u64>,
    },
}

/// The family with those of its settings that were given.
macro_rules! with {
    ($family:ident: $($setting:ident),*) => {{
        let family = $family::new();
        $(let family = $setting.into_iter().fold(family, $family::$setting);)*
        family.into()
    }};
}

impl From<Choice> for Family {
    fn from(choice: Choice) -> Self {
        match choice {
            Choice::Maze { vertices, width, height, loops } => {
                with!(Maze: vertices, width, height, loops)
            }
            Choice::Floor { vertices, width, height, blocked } => {
                with!(Floor: vertices, width, height, blocked)
            }
            Choice::Polyomino { vertices, cells, fatness, thin } => {
                let fatness = fatness.or(thin.then_some(0.0));
                with!(Polyomino: vertices, cells, fatness)
            }
            Choice::Office { vertices, width, height, holes } => {
                with!(Office: vertices, width, height, holes)
            }
            Choice::Warehouse { columns, rows, shelf_width, shelf_depth, aisle, margin } => {
                with!(Warehouse: columns, rows, shelf_width, shelf_depth, aisle, margin)
            }
            Choice::Hall { side, columns, rows, vertices, pillar, aisle } => {
                with!(Hall: side, columns, rows, vertices, pillar, aisle)
            }
            Choice::City {
                side,
                columns,
                rows,
                vertices,
                min_block,
                max_block,
                min_street,
                max_street,
            } => {
                with!(City: side, columns, rows, vertices, min_block, max_block, min_street, max_street)
            }
            Choice::Band { rows, vertices, width, shift } => {
                with!(Band: rows, vertices, width, shift)
            }
            Choice::Skyline { vertices, columns, height, gap } => {
                with!(Skyline: vertices, columns, height, gap)
            }
            Choice::Comb { teeth, length, gap, one_sided } => {
                let one_sided = Some(one_sided);
                with!(Comb: teeth, length, gap, one_sided)
            }
            Choice::Chain { links } => with!(Chain: links),
            Choice::Stairs { steps, uneven } => {
                let uneven = Some(uneven);
                with!(Stairs: steps, uneven)
            }
            Choice::Cave { vertices, holes } => with!(Cave: vertices, holes),
        }
    }
}

impl Generate {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.time_limit.start(output)?;
        match self.subject {
            Subject::Gallery(family) => {
                let blueprint =
                    Blueprint::new(family, self.seed)?.general_position(self.general_position);
                // An orthogonal gallery is one of either model.
                if blueprint.model() != Model::Orthogonal {
                    self.model.check("this family", blueprint.model())?;
                }
                let kind = if blueprint.format() == Format::Picture { "picture" } else { "poly" };
                output.print_file(kind, |out| blueprint.write(out))?;
            }
            Subject::Formula { .. } if self.general_position => {
                return Err(Failure::new("--general-position is for galleries, not for a formula"));
            }
            Subject::Formula { variables, satisfiable, unsatisfiable, deep } => {
                self.model.check("a formula", Model::Orthogonal)?;
                let family = PlanarFormula::new().deep(deep);
                let family = variables.into_iter().fold(family, PlanarFormula::variables);
                let wanted = (satisfiable || unsatisfiable).then_some(satisfiable);
                let family = wanted.into_iter().fold(family, PlanarFormula::satisfiable);
                let formula = family.formula(self.seed)?;
                output.print_file("dimacs", |out| write!(out, "{formula}"))?;
            }
        }
        Ok(Exit::Yes)
    }
}
