import Noncrossing.Bounds.Circuit
import Noncrossing.Bounds.Shares
import Noncrossing.Hints.Stops
/-! The Held–Karp bound of tours: each tour is at least as long as a 1-tree on its terminals. -/
namespace Noncrossing
open Lean.Grind Std
variable {K : Type} [OrderedField K]

/-- The point is in this cell of the grid. -/
def Spot.holds (unit : Rat) (corner : Point Rat) (spot : Spot) (p : Point Rat) : Bool :=
  let x := p.x - corner.x - spot.column * unit
  let y := p.y - corner.y - spot.row * unit
  0 ≤ x && x ≤ unit && 0 ≤ y && y ≤ unit

private theorem difference_square (u v : Nat) :
    ((difference u v * difference u v : Nat) : Rat) = ((v : Rat) - u) * ((v : Rat) - u) := by
  obtain eq | eq := difference_cast u v <;> rw [Rat.natCast_mul, eq] <;> grind only

/-- Move `q` within its cell to the place that `p` has in its own; that is under two units. -/
private theorem Spot.gap_le {unit : Rat} {corner p q : Point Rat} {a b : Spot} {r : K}
    (hp : a.holds unit corner p) (hq : b.holds unit corner q) (within : Within p.lift q.lift r) :
    ofRat (a.gap b * unit) ≤ r := by
  simp only [holds, Bool.and_eq_true, decide_eq_true_eq] at hp hq
  let moved : Point Rat :=
    ⟨p.x + ((b.column : Rat) - a.column) * unit, p.y + ((b.row : Rat) - a.row) * unit⟩
  have near : Within q moved (2 * unit) := by
    have small (d : Rat) (low : -unit ≤ d) (high : d ≤ unit) : d * d ≤ unit * unit := by
      have := Rat.mul_nonneg (a := unit - d) (b := unit + d) (by grind only) (by grind only)
      grind only
    have x := small (moved.x - q.x) (by grind only) (by grind only)
    have y := small (moved.y - q.y) (by grind only) (by grind only)
    have := mul_self_nonneg unit
    exact ⟨by grind only, by clear_value moved; unfold Noncrossing.squaredDistance; grind only⟩
  have far : ((a.squaredDistance b).sqrt * unit) * ((a.squaredDistance b).sqrt * unit) ≤
      Noncrossing.squaredDistance p moved := by
    have root := Rat.mul_le_mul_of_nonneg_right
      (Rat.natCast_le_natCast.mpr (Nat.sqrt_le (a.squaredDistance b))) (mul_self_nonneg unit)
    generalize (a.squaredDistance b).sqrt = n at root ⊢
    rw [squaredDistance, Rat.natCast_add, difference_square, difference_square,
      Rat.natCast_mul] at root
    simp only [Noncrossing.squaredDistance, moved]; clear hp hq near; grind only
  have le := (within.trans near.lift).le (s := ofRat ((a.squaredDistance b).sqrt * unit))
    (by rw [squaredDistance_lift, ← ofRat_mul]; exact ofRat_le.mpr far)
  rw [show a.gap b * unit = (a.squaredDistance b).sqrt * unit - 2 * unit by
    simp only [gap, Rat.intCast_sub, Rat.intCast_natCast, Rat.intCast_ofNat]; grind only, ofRat_sub]
  clear far near hp hq; grind only

/-- At most the length of any closed curve through the points. -/
def heldKarp (unit : Rat) (tree : Tree) (points : List (Point Rat)) : Rat :=
  let (corner, stops) := Hints.stops unit tree points.attach (·.val)
  match stops with
  | home :: next :: rest =>
    if stops.all fun (p, spot) => spot.holds unit corner p
    then max 0 (oneTree home.2 ((next :: rest).map (·.2)) * unit) else 0
  | _ => 0

private theorem pathWeight_map {α β : Type} (f : α → β) (weight : β → β → Int) (path : List α) :
    pathWeight weight (path.map f) = pathWeight (fun a b => weight (f a) (f b)) path := by
  induction path with
  | nil => rfl
  | cons a rest ih => cases rest <;> simp_all [pathWeight]

theorem heldKarp_sound (unit : Rat) (tree : Tree) {points} {set : Point K → Prop} {base length}
    (walk : Walk set base base length) (on : ∀ p ∈ points, set p.lift) :
    ofRat (heldKarp unit tree points) ≤ length := by
  have zero : ofRat 0 ≤ length := ofRat_zero (K := K) ▸ walk.1.1
  unfold heldKarp
  generalize Hints.stops unit tree points.attach _ = hint
  obtain ⟨corner, _ | ⟨home, _ | ⟨next, rest⟩⟩⟩ := hint
  · exact zero
  · exact zero
  dsimp only
  split
  case isFalse => exact zero
  rename_i held
  have held := List.all_eq_true.mp held
  obtain ⟨order, perm, circuit⟩ := exists_circuit walk (·.1.val.lift) (·.2.gap ·.2)
    (fun n => ofRat (n * unit)) (fun m n => by rw [Rat.intCast_add, Rat.add_mul, ofRat_add])
    home (next :: rest) (fun stop _ => on _ stop.1.property)
    (fun a ha b hb _ => Spot.gap_le (held a ha) (held b hb))
  have tree := oneTree_le home.2 (perm.map (·.2)) (by rintro empty; simp_all)
  have unit_nonneg : 0 ≤ unit := by
    have := held home List.mem_cons_self
    simp only [Spot.holds, Bool.and_eq_true, decide_eq_true_eq] at this
    exact Rat.le_trans this.1.2 this.2
  rw [Rat.max_def]
  split
  case isFalse => exact zero
  refine le_trans (ofRat_le.mpr (Rat.mul_le_mul_of_nonneg_right ?_ unit_nonneg)) circuit
  rw [← pathWeight_map Prod.snd Spot.gap]
  exact Rat.intCast_le_intCast.mpr (by simpa using tree)

/-- The sum over the colours. One without a tree counts 0. -/
def treesBound (unit : Rat) (trees : List Tree) (groups : List Group) : Rat :=
  List.sum <| groups.map fun group =>
    (trees.find? (·.color = group.color)).elim 0 (heldKarp unit · group.points)

theorem treesBound_sound {groups} (formed : Problem.WellFormed ⟨.tours, groups⟩) (unit trees) :
    OptimumAtLeast (K := K) ⟨.tours, groups⟩ (ofRat (treesBound unit trees groups)) := by
  have sum := optimumAtLeast_of_shares (K := K) formed
    (fun group => (trees.find? (·.color = group.color)).elim 0 (heldKarp unit · group.points))
    (fun _ feasible => feasible.2.1) <| by
      intro rival distance feasible within group listed tour mem color
      have ⟨base, walk⟩ := walk_polygon within (feasible.1.1 tour mem).nonempty
      cases trees.find? _ with
      | none => exact le_trans (le_of_eq ofRat_zero) walk.1.1
      | some tree => exact heldKarp_sound unit tree walk (feasible.2.2 group listed tour mem color)
  simpa only [Problem.weight, Rat.one_mul, treesBound] using sum

end Noncrossing
