//! The gadget lemmas of Rieck and Scheffer, and those for distance 4, as expectations of our shapes.

use super::cases::Cases;
use super::expectation::Expectation;
use super::{Breach, Gadget, breach};
use crate::Options;
use crate::base::Result;

macro_rules! built_in {
    ($name:literal) => {
        ($name, include_str!(concat!("../../../instances/gadgets/", $name, ".txt")))
    };
}

/// A name and a picture.
type Picture = (&'static str, &'static str);

const VARIABLE: &[Picture] = &[built_in!("variable")];
const CLAUSES: &[Picture] = &[built_in!("unit"), built_in!("clause2"), built_in!("clause3")];
const DUPLICATOR: &[Picture] = &[built_in!("duplicator")];
const WIDE: Picture = built_in!("wide3");
const FOUR_VARIABLE: &[Picture] = &[built_in!("four/variable")];

const FAILS_ALONE: &str = "none: best = 4";
const ONLY_3_ALONE: &str = "none: best = 3";
/// A claim with `?` is made once for each port.
const HOLDS_WITH_ONE: &str = "?: best >= 5";
const CONNECTS: &[&str] = &["A: covers B at 5", "B: covers A at 5", "any: never covers A B at 5"];

/// A property that the reduction needs of a gadget.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Lemma {
    /// A short name for scripts.
    pub name: &'static str,
    /// What it says, for people.
    pub statement: &'static str,
    shapes: Shapes,
    claims: &'static [&'static str],
}

#[derive(Clone, Copy, Debug)]
enum Shapes {
    Drawn(&'static [Picture]),
    Stretched,
}

impl Lemma {
    /// Every lemma: first the paper's, in its order, and then those of the other variants.
    pub const ALL: &[Self] = &[
        Self {
            name: "variable-bound",
            statement: "the variable allows no dispersion above 5",
            shapes: Shapes::Drawn(VARIABLE),
            claims: &["any: best <= 5"],
        },
        Self {
            name: "variable-states",
            statement: "the variable has exactly two guard sets at 5, one for each output",
            shapes: Shapes::Drawn(VARIABLE),
            claims: &[
                "N P: 2 guard sets at 5",
                "?: 1 guard set at 5",
                "any: never covers N P at 5",
            ],
        },
        Self {
            name: "clause-alone",
            statement: "a clause of one, two or three literals reaches only 4 alone",
            shapes: Shapes::Drawn(CLAUSES),
            claims: &[FAILS_ALONE],
        },
        Self {
            name: "clause-fed",
            statement: "such a clause reaches 5 with any one input",
            shapes: Shapes::Drawn(CLAUSES),
            claims: &[HOLDS_WITH_ONE],
        },
        Self {
            name: "clause-stretched",
            statement: "a stretched clause of two or three literals does both",
            shapes: Shapes::Stretched,
            claims: &[FAILS_ALONE, HOLDS_WITH_ONE],
        },
        Self {
            name: "duplicator-copies",
            statement: "the duplicator covers both outputs at 5 exactly if its input is fed",
            shapes: Shapes::Drawn(DUPLICATOR),
            claims: &["I: covers X Y at 5", "X Y: covers I at 5", "X Y: never covers X Y at 5"],
        },
        Self {
            name: "duplicator-no-flip",
            statement: "feeding one output never lets the duplicator cover the other at 5",
            shapes: Shapes::Drawn(DUPLICATOR),
            claims: &["X: never covers Y at 5", "Y: never covers X at 5"],
        },
        Self {
            name: "l-connector",
            statement: "the L-connector covers either end at 5, never both",
            shapes: Shapes::Drawn(&[built_in!("bend")]),
            claims: CONNECTS,
        },
        Self {
            name: "z-connector",
            statement: "the Z-connector covers either end at 5, never both",
            shapes: Shapes::Drawn(&[built_in!("z")]),
            claims: CONNECTS,
        },
        Self {
            name: "four-variable",
            statement: "the variable covers either output at 4, both only at 3, and never exceeds 4",
            shapes: Shapes::Drawn(FOUR_VARIABLE),
            claims: &["N: covers P at 4", "P: covers N at 4", ONLY_3_ALONE, "any: best <= 4"],
        },
        Self {
            name: "four-outputs",
            statement: "feeding one of its outputs does not feed the other",
            shapes: Shapes::Drawn(FOUR_VARIABLE),
            // Two ends of one corridor would have the same count, whichever is fed.
            claims: &["?: 6 guard sets at 4", "N P: 16 guard sets at 4"],
        },
        Self {
            name: "four-clause",
            statement: "a clause of one or three inputs reaches 3 alone, and 4 with any one input",
            shapes: Shapes::Drawn(&[built_in!("four/unit"), built_in!("four/clause")]),
            claims: &[ONLY_3_ALONE, "?: best >= 4"],
        },
        Self {
            name: "four-duplicator",
            statement: "the duplicator covers both outputs at 4 if its input is fed, else neither",
            shapes: Shapes::Drawn(&[built_in!("four/duplicator")]),
            claims: &[
                "I: covers X Y at 4",
                "X Y: covers I at 4",
                "X Y: never covers X at 4",
                "X Y: never covers Y at 4",
                ONLY_3_ALONE,
            ],
        },
        Self {
            name: "four-connector",
            statement: "the L-connector covers either end at 4, and both only at 3",
            shapes: Shapes::Drawn(&[built_in!("four/bend")]),
            claims: &["A: covers B at 4", "B: covers A at 4", ONLY_3_ALONE],
        },
        Self {
            name: "four-stub-and-tie",
            statement: "the stub and the tie reach 4 alone",
            shapes: Shapes::Drawn(&[built_in!("four/stub"), built_in!("four/tie")]),
            claims: &["none: best >= 4"],
        },
    ];

    /// The built-in gadgets that the lemma speaks of, with their names.
    pub fn gadgets(&self) -> Vec<(String, Gadget)> {
        let parsed = |picture: &str| picture.parse().expect("a built-in gadget is well formed");
        match self.shapes {
            Shapes::Drawn(pictures) => {
                pictures.iter().map(|&(name, picture)| (name.to_owned(), parsed(picture))).collect()
            }
            Shapes::Stretched => {
                let two = (2..=20).map(|spacing| vec![spacing]);
                let three = (3..=14).flat_map(|left| (3..=14).map(move |right| vec![left, right]));
                let clause = |spacings: Vec<usize>| {
                    (format!("clause with spacings {spacings:?}"), parsed(&stretched(&spacings)))
                };
                two.chain(three).map(clause).collect()
            }
        }
    }

    /// Solves `gadget`, which may be any with the ports of the built-in ones, and returns the cases
    /// in which the lemma fails for it.
    ///
    /// # Errors
    /// If the gadget lacks a port that the lemma names, and as for [`Gadget::table`].
    pub fn check(&self, gadget: &Gadget, options: &Options) -> Result<Vec<Breach>> {
        let ports = &gadget.ports;
        let claims = self.claims.iter().flat_map(|claim| match claim.strip_prefix('?') {
            Some(rest) => ports.names.iter().map(|name| format!("{name}{rest}")).collect(),
            None => vec![claim.to_string()],
        });
        let parsed = |claim: String| {
            Expectation::parse(&claim, ports).map_err(|error| error.at(format_args!("`{claim}`")))
        };
        let expectations: Vec<_> = claims.map(parsed).collect::<Result<_>>()?;
        breach::find(&mut Cases::new(gadget, options)?, &expectations)
    }
}

/// The wide clause with its inputs `spacings` apart. With only one spacing, it loses its tap.
fn stretched(spacings: &[usize]) -> String {
    let rows = || WIDE.1.lines().filter(|line| !line.starts_with("//"));
    let [a, b, c] = ['A', 'B', 'C'].map(|port| {
        rows().find_map(|row| row.find(port)).expect("the wide clause has three ports")
    });
    let stretch = |row: &str| {
        let bar = |length: usize| row[a + 1..a + 2].repeat(length);
        // The tap is two columns wide.
        let tap = spacings.get(1).map(|right| row[b..b + 2].to_owned() + &bar(right - 2));
        format!("{}{}{}{}\n", &row[..=a], bar(spacings[0] - 1), tap.unwrap_or_default(), &row[c..])
    };
    rows().map(stretch).collect()
}
