//! Decides when a program is linked again, to get the variant that suits its draws under a broadcast.
//!
//! A program whose shaders do not use the extension gets no table until its first broadcast. For as long as all of its
//! draws are replayed, it uses a faster *single-viewport variant*, which gives the same pixels as the table. So the
//! package adds three links at the most.
//!
//! | State | A draw that may be instanced | A replayed draw | `frozen` |
//! |---|---|---|---|
//! | `AwaitsBroadcast` | Links the table: `Fixed` | Links the single-viewport variant: `SingleViewport` | `Fixed` |
//! | `SingleViewport` | Links the table: `Fixed` | No change | `FixedSingleViewport` |
//!
//! If the program already has the single-viewport variant, no link is needed. If a link cannot be made, the program is
//! frozen with the variant that it has.

use crate::{Conditions, Method, Routing, ShaderUsage, VariantKey};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relink {
    /// Only the application links it again.
    Fixed,
    /// The program has not been drawn under a broadcast yet.
    AwaitsBroadcast,
    /// All of its broadcast draws so far were replayed, so it has the single-viewport variant.
    SingleViewport,
    /// It has the single-viewport variant and can no longer get a table, but still places vertices as a table would.
    FixedSingleViewport,
}

impl Relink {
    pub const ALL: [Self; 4] = [Self::Fixed, Self::AwaitsBroadcast, Self::SingleViewport, Self::FixedSingleViewport];

    /// The state after the application's own link. A stage is `None` if its source is unknown.
    pub fn after_link(
        variant: VariantKey,
        [vertex, fragment]: [Option<ShaderUsage>; 2],
        conditions: Conditions,
    ) -> Self {
        let could_change = !conditions.replay_only
            && !conditions.is_broadcasting
            && !variant.routes_primitives()
            && Self::is_harmless([vertex, fragment]);
        if could_change { Self::AwaitsBroadcast } else { Self::Fixed }
    }

    /// Whether these shaders can be linked again as another variant, with no change that the application could see.
    pub fn is_harmless([vertex, fragment]: [Option<ShaderUsage>; 2]) -> bool {
        // A shader that tests an extension's macro could compile differently if that extension were enabled before the
        // relink. The uniforms of pixel local storage can be read, but not restored.
        let is_stable = |usage: ShaderUsage| !usage.intersects(ShaderUsage::EXTENSION_MACRO | ShaderUsage::PIXEL_LOCAL);
        vertex.is_some_and(|usage| usage.contains(ShaderUsage::ES_300) && is_stable(usage))
            && fragment.is_some_and(is_stable)
    }

    /// The state once no relink is possible, as when the application has changed what the next link would use.
    pub fn frozen(self) -> Self {
        if self.is_single_viewport() { Self::FixedSingleViewport } else { Self::Fixed }
    }

    /// Whether the package may still link the program again.
    pub fn may_relink(self) -> bool {
        matches!(self, Self::AwaitsBroadcast | Self::SingleViewport)
    }

    pub fn is_single_viewport(self) -> bool {
        matches!(self, Self::SingleViewport | Self::FixedSingleViewport)
    }

    /// Whether a draw under a broadcast ends this state.
    pub fn is_due(self, is_replayed: bool) -> bool {
        self == Self::AwaitsBroadcast || (self == Self::SingleViewport && !is_replayed)
    }

    /// Makes any links that are due before a draw under a broadcast, and returns the new state. `single_viewport` is
    /// `Some` if the draw will be replayed. `link` tries a variant, and returns the one that the program then has.
    ///
    /// The first draw that may be instanced links the table for good, however few viewports it goes to. Otherwise
    /// depths would depend on what was drawn before.
    pub fn before_broadcast(
        self,
        current: VariantKey,
        table: VariantKey,
        single_viewport: Option<VariantKey>,
        mut link: impl FnMut(VariantKey) -> VariantKey,
    ) -> Self {
        if !self.is_due(single_viewport.is_some()) {
            return self;
        }
        if single_viewport.is_some_and(|single_viewport| single_viewport.draws_like(current)) {
            return Self::SingleViewport;
        }
        // Any other variant is a fallback from an earlier link, which lacked room for uniforms or needed another
        // routing.
        let first = VariantKey { routing: Routing::Application, ..current.without_table() };
        let lacks_table = self == Self::SingleViewport || current == first;
        let linked = if lacks_table && table != current { link(table) } else { current };
        match single_viewport {
            // The table must have linked first. Otherwise later draws, which could not get it, would have other depths.
            Some(single_viewport) if linked == table && link(single_viewport) == single_viewport => {
                Self::SingleViewport
            }
            // A replayed draw would have reached `SingleViewport` without a link, so place vertices in the same way.
            _ if table.method == Method::Discard && !linked.has_table() => Self::FixedSingleViewport,
            _ if linked == current => self.frozen(),
            _ => Self::Fixed,
        }
    }
}
