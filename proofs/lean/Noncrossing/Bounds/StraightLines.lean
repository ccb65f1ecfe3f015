import Noncrossing.Bounds.Shares
import Noncrossing.Length.Roots
/-! The straight-line bound: no path is shorter than the distance between its terminals. -/
namespace Noncrossing
variable {K : Type} [OrderedField K]

def Group.span (distance : Point Rat → Point Rat → Rat) (group : Group) : Rat :=
  match group.pair with
  | some (p, q) => distance p q
  | none => 0

def straightLines (distance : Point Rat → Point Rat → Rat) (groups : List Group) : Rat :=
  (groups.map fun group => group.weight * group.span distance).sum

theorem straightLines_sound {groups} (formed : Problem.WellFormed ⟨.paths, groups⟩)
    (precision : Precision) :
    OptimumAtLeast (K := K) ⟨.paths, groups⟩ (ofRat (straightLines precision.below groups)) := by
  have weights : straightLines precision.below groups = List.sum (groups.map fun group =>
      Problem.weight ⟨.paths, groups⟩ (some group.color) * group.span precision.below) :=
    congrArg _ <| List.map_congr_left fun group listed => by
      rw [Problem.weight, find_group formed.distinct_colors listed]
  rw [weights]
  refine optimumAtLeast_of_shares formed _ (fun _ feasible => feasible.2.1) ?_
  intro rival distance feasible within group listed path mem color
  have ends := feasible.2.2 group listed path mem color
  obtain ⟨first, rest, vertices⟩ := List.exists_cons_of_ne_nil (feasible.1.1 path mem).nonempty
  have straight := (walk_polyline within first rest).1
  rw [vertices] at ends ⊢
  unfold Group.span
  split
  next p q pair =>
    have ⟨hp, hq, differ⟩ := Group.pair_sound pair
    have differ := mt (Point.lift_inj (K := K)).mp differ
    refine Within.le (a := p.lift) (b := q.lift) ?_ ?_
    · simp only [List.head?_cons, List.getLast?_eq_some_getLast (List.cons_ne_nil first rest),
        Option.some.injEq] at ends
      obtain at_p | at_p := ends p hp <;> obtain at_q | at_q := ends q hq
      · exact absurd (at_p.symm.trans at_q) differ
      · exact at_p ▸ at_q ▸ straight
      · exact at_q ▸ at_p ▸ straight.symm
      · exact absurd (at_p.symm.trans at_q) differ
    · rw [squaredDistance_lift, ← ofRat_mul]
      exact ofRat_le.mpr (precision.below_sound p q)
  next => exact ofRat_zero (K := K) ▸ straight.1

/-- The straight-line bound, to a precision that shows whether it reaches the claim. -/
def straightLinesNear (groups : List Group) (claim : Rat) : Option Rat :=
  (precisions groups.length).findSome? fun precision =>
    let low := straightLines precision.below groups
    if claim ≤ low || straightLines precision.above groups < claim then some low else none

theorem straightLinesNear_sound {groups claim bound} (formed : Problem.WellFormed ⟨.paths, groups⟩)
    (h : straightLinesNear groups claim = some bound) :
    OptimumAtLeast (K := K) ⟨.paths, groups⟩ (ofRat bound) := by
  obtain ⟨precision, -, found⟩ := List.exists_of_findSome?_eq_some h
  obtain ⟨-, ⟨⟩⟩ := Option.ite_none_right_eq_some.mp found
  exact straightLines_sound formed precision

end Noncrossing
