//! What the entry points need of a model: its instance, and its distances in the user's terms.

use super::context::Context;
use crate::base::{Control, Dispersion, Distance, Error, Number, Result, Threshold};
use crate::engine::{Instance, WitnessId};
use crate::gallery::{Length, Rectangle, Rectilinear};
use crate::geometry::Delivery;
use crate::geometry::euclidean::{Euclidean, Geodesic, Metric};
use crate::geometry::orthogonal::Orthogonal;

pub(super) trait Geometry: Copy {
    type Distance: Distance;
    type Instance: Instance<Distance = Self::Distance>;

    fn instance(self, delivery: Delivery, control: Control) -> Result<Self::Instance>;

    fn place(instance: &Self::Instance, witness: WitnessId) -> Rectangle;

    fn at_least(self, distance: Number) -> Result<Threshold<Self::Distance>>;

    fn dispersion(self, distance: Self::Distance) -> Dispersion;

    /// A distance that two vertices have.
    fn in_units(self, distance: Self::Distance) -> Number {
        self.dispersion(distance).finite().expect("a path joins the two")
    }

    /// The distance that a threshold asks for, or one past every path.
    fn target(self, threshold: Threshold<Self::Distance>) -> Number;

    /// The squares whose roots add up to a distance, where [`dispersion`](Self::dispersion) rounds it.
    fn exact(self, _distance: Self::Distance) -> Option<Vec<Number>> {
        None
    }

    /// Runs a method that uses no solver.
    fn construct(context: &mut Context<Self>) -> Result<()>;
}

/// Evaluates `$work` with the [`Geometry`] of the gallery's model.
macro_rules! with_geometry {
    ($gallery:expr, |$geometry:ident| $work:expr) => {
        match $gallery.shape() {
            $crate::gallery::Shape::Orthogonal($geometry) => $work,
            $crate::gallery::Shape::Euclidean(polygon) => {
                let metric = $crate::geometry::euclidean::Metric::new(polygon);
                let $geometry = &metric;
                $work
            }
        }
    };
}

pub(super) use with_geometry;

impl<'a> Geometry for &'a Rectilinear {
    type Distance = Length;
    type Instance = Orthogonal<'a>;

    fn instance(self, delivery: Delivery, control: Control) -> Result<Orthogonal<'a>> {
        Orthogonal::new(self, delivery, control)
    }

    fn place(instance: &Orthogonal<'a>, witness: WitnessId) -> Rectangle {
        instance.rectangle(witness)
    }

    fn at_least(self, distance: Number) -> Result<Threshold<Length>> {
        self.axes().at_least(distance).map(Threshold::at_least)
    }

    fn dispersion(self, distance: Length) -> Dispersion {
        self.axes().dispersion(distance)
    }

    fn target(self, threshold: Threshold<Length>) -> Number {
        self.axes().in_units(threshold.least())
    }

    fn construct(context: &mut Context<Self>) -> Result<()> {
        context.construct()
    }
}

impl<'a> Geometry for &'a Metric<'a> {
    type Distance = Geodesic<'a>;
    type Instance = Euclidean<'a>;

    fn instance(self, delivery: Delivery, control: Control) -> Result<Euclidean<'a>> {
        Euclidean::new(self, delivery, control)
    }

    fn place(instance: &Euclidean<'a>, witness: WitnessId) -> Rectangle {
        instance.place(witness)
    }

    fn at_least(self, distance: Number) -> Result<Threshold<Geodesic<'a>>> {
        Metric::at_least(self, distance)
    }

    fn dispersion(self, distance: Geodesic<'a>) -> Dispersion {
        distance.rounded()
    }

    fn target(self, threshold: Threshold<Geodesic<'a>>) -> Number {
        self.in_units(threshold.distance.min(self.past_every_path()))
    }

    fn exact(self, distance: Geodesic<'a>) -> Option<Vec<Number>> {
        distance.squares()
    }

    fn construct(context: &mut Context<Self>) -> Result<()> {
        let name = context.plan.strategy.name();
        Err(Error::unsupported(format!(
            "{name} is for the orthogonal model, not for the Euclidean one"
        )))
    }
}
