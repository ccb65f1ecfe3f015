import Noncrossing.Feasibility.Colors
import Noncrossing.Feasibility.Edges
import Noncrossing.Length.Euclidean
import Noncrossing.Length.Roots
/-! The claim `length_at_most`: round each root up, and add. -/
namespace Noncrossing
variable {K : Type} [OrderedField K]

/-- `totalLength`, with the weights in a table. -/
def measure (distance : Point Rat → Point Rat → Rat) (problem : Problem)
    (curves : List (Curve Rat)) : Rat :=
  let table := groupTable problem.groups
  List.sum <| curves.map fun curve =>
    (match problem.kind, curve.color.bind (table[·]?) with
      | .paths, some group => group.weight
      | _, _ => 1) *
    List.sum ((segments problem.kind.closed curve.vertices).map fun s => distance s.1 s.2)

theorem measure_sound {distance} (within : ∀ a b, Within a b (distance a b)) (problem : Problem)
    (curves : List (Curve Rat)) :
    LengthAtMost (K := K) problem (curves.map Curve.lift)
      (ofRat (measure distance problem curves)) := by
  have extended (a b : Point K) : ∃ r, Within a b r ∧
      ∀ p q : Point Rat, p.lift = a → q.lift = b → r = ofRat (distance p q) := by
    by_cases rational : ∃ p q : Point Rat, p.lift = a ∧ q.lift = b
    · obtain ⟨p, q, rfl, rfl⟩ := rational
      exact ⟨_, (within p q).lift, by simp +contextual [Point.lift_inj]⟩
    · have ⟨r, within⟩ := exists_within a b
      exact ⟨r, within, fun p q hp hq => absurd ⟨p, q, hp, hq⟩ rational⟩
  refine ⟨fun a b => (extended a b).choose, fun a b => (extended a b).choose_spec.1, ?_⟩
  have agrees (p q : Point Rat) := (extended p.lift q.lift).choose_spec.2 p q rfl rfl
  simp only [totalLength, measure, groupTable_lookup, ofRat_sum, ofRat_mul, List.map_map,
    Function.comp_def, Curve.lift, segments_map, Prod.map, agrees]
  exact Std.le_refl _

/-- A bound on the length that is within the claim, if there is a claim. -/
def checkLength (problem : Problem) (curves : List (Curve Rat)) (claim : Option Rat) :
    Checked Rat :=
  let attempt (precision : Precision) : Option (Checked Rat) :=
    let high := measure precision.above problem curves
    if claim.all (high ≤ ·) then some (.ok high)
    else if claim.any (· < measure precision.below problem curves) then
      some (.error (.rejected "the curves are longer than claimed"))
    else none
  ((precisions (curves.map (·.vertices.length)).sum).findSome? attempt).getD
    (.error (.refused "the length is too close to the claim to decide within the limit on bits"))

theorem checkLength_sound {problem curves claim high}
    (h : checkLength problem curves claim = .ok high) :
    LengthAtMost (K := K) problem (curves.map Curve.lift) (ofRat high) ∧
      ∀ limit, claim = some limit → high ≤ limit := by
  obtain found | ⟨-, ⟨⟩⟩ := Option.getD_eq_iff.mp h
  obtain ⟨precision, -, found⟩ := List.exists_of_findSome?_eq_some found
  dsimp only at found
  split at found
  next within =>
    cases found
    exact ⟨measure_sound precision.above_sound .., fun _ eq => by simpa [eq] using within⟩
  next => split at found <;> cases found

end Noncrossing
