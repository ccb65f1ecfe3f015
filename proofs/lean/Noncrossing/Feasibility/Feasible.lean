import Noncrossing.Feasibility.Colors
import Noncrossing.Feasibility.Contacts
import Noncrossing.Feasibility.Incidence
import Noncrossing.Feasibility.Regions
/-! Feasibility of each kind. -/
namespace Noncrossing
variable {K : Type} [OrderedField K]

/-- The number of a path that has a terminal of its colour at neither end. -/
def strayPath (groups : List Group) (paths : List (Curve Rat)) : Option Nat :=
  let table := groupTable groups
  paths.findIdx? fun path =>
    let (first, last) := (path.vertices.head?, path.vertices.getLast?)
    (path.color.bind (table[·]?)).any fun group =>
      !group.points.all fun p => first = some p ∨ last = some p

theorem strayPath_sound {groups paths} (distinct : (groups.map (·.color)).Nodup)
    (h : strayPath groups paths = none) : Connects (K := K) groups (paths.map Curve.lift) := by
  refine fun group listed => List.forall_mem_map.mpr fun path mem color p own => ?_
  have ends := List.findIdx?_eq_none_iff.mp h path mem
  simp only [groupTable_lookup] at ends
  rw [show path.color = _ from color, find_group distinct listed] at ends
  simp only [Option.any_some, Bool.not_eq_false', List.all_eq_true, decide_eq_true_eq] at ends
  obtain found | found := ends p own <;> simp [Curve.lift, found]

def checkFeasible (problem : Problem) (curves : List (Curve Rat)) : Checked Unit := do
  let groups := problem.groups
  let grid := Hints.grid groups curves
  let edges := (edgesOf grid problem.kind.closed curves).toArray
  checkSimpleAndDisjoint problem.kind.closed curves edges
  match problem.kind with
  | .tours =>
    checkOneCurveEach groups curves
    forbid (failing visited maxDepth edges (terminalsOf grid groups).toArray)
      fun it => .rejected s!"{it.name} is not on the tour of its colour"
  | .paths =>
    checkOneCurveEach groups curves
    forbid (strayPath groups curves)
      fun number => .rejected s!"curve {number} does not end at the terminals of its colour"
  | .separation =>
    let terminals := (terminalsOf grid groups).toArray
    demand (curves.length + 1 = groups.length)
      (.rejected s!"the number of fences is {curves.length}, not {groups.length - 1}")
    forbid (failing avoided maxDepth edges terminals)
      fun it => .rejected s!"{it.name} is on a fence"
    forbid (sharedRegion edges terminals)
      fun (one, other) => .rejected s!"no fence parts {one.name} from {other.name}"

theorem checkFeasible_sound {problem : Problem} {curves u} (formed : problem.WellFormed)
    (h : checkFeasible problem curves = .ok u) :
    Feasible (K := K) problem (curves.map Curve.lift) := by
  obtain ⟨kind, groups⟩ := problem
  have distinct := formed.distinct_colors
  obtain ⟨_, simple, h⟩ := bind_ok.mp h
  refine ⟨checkSimpleAndDisjoint_sound simple, ?_⟩
  cases kind <;> simp only [bind_ok, forbid_ok, demand_ok, decide_eq_true_eq] at h
  case tours =>
    obtain ⟨_, each, visits⟩ := h
    have ⟨each, single⟩ := checkOneCurveEach_sound (K := K) distinct each
    refine ⟨each, fun group listed => List.forall_mem_map.mpr fun tour mem color p own => ?_⟩
    have ⟨other, other_mem, other_color, on⟩ := exists_tour (K := K) visits group listed p own
    rwa [eq_of_same_key single mem other_mem (color.trans other_color.symm)]
  case paths =>
    obtain ⟨_, each, ends⟩ := h
    exact ⟨(checkOneCurveEach_sound distinct each).1, strayPath_sound distinct ends⟩
  case separation =>
    obtain ⟨-, count, -, off, shared⟩ := h
    exact ⟨by simpa, fun group listed p own =>
      List.forall_mem_map.mpr (off_fences off group listed p own), parted shared⟩

end Noncrossing
