import Std.Data.TreeMap.Lemmas
import Noncrossing.Names
import Noncrossing.Outcome
import Noncrossing.Plane.Rationals
/-! The problem is well formed, and each colour has one curve. -/
namespace Noncrossing
variable {K : Type} [OrderedField K]

/-- The groups by colour. -/
def groupTable (groups : List Group) : Std.TreeMap String Group :=
  groups.foldr (fun group table => table.insert group.color group) ∅

theorem groupTable_lookup (groups : List Group) (color : Option String) :
    color.bind ((groupTable groups)[·]?) = groups.find? (color = some ·.color) := by
  cases color with
  | none => simp [List.find?_eq_none.mpr]
  | some color =>
    induction groups with
    | nil => simp [groupTable]
    | cons group rest ih =>
      simp only [groupTable, Option.bind_some, List.foldr_cons, Std.TreeMap.getElem?_insert] at ih ⊢
      simp only [Std.LawfulEqCmp.compare_eq_iff_eq]
      grind

theorem find_group {groups : List Group} (distinct : (groups.map (·.color)).Nodup) {group : Group}
    (listed : group ∈ groups) : groups.find? (some group.color = some ·.color) = some group := by
  cases found : groups.find? _ with
  | none => simpa using List.find?_eq_none.mp found group listed
  | some other =>
    exact congrArg some (eq_of_same_key distinct listed (List.mem_of_find?_eq_some found)
      (by simpa using List.find?_some found)).symm

/-- The first position of a group and the first other one, if there is one. -/
def Group.pair (group : Group) : Option (Point Rat × Point Rat) := do
  let p ← group.points.head?
  return (p, ← group.points.find? (· ≠ p))

theorem Group.pair_sound {group : Group} {p q} (h : group.pair = some (p, q)) :
    p ∈ group.points ∧ q ∈ group.points ∧ p ≠ q := by
  simp only [pair, bind, pure, Option.bind_eq_some_iff, Option.some.injEq, Prod.mk.injEq] at h
  obtain ⟨_, first, _, second, rfl, rfl⟩ := h
  exact ⟨List.mem_of_head? first, List.mem_of_find?_eq_some second,
    Ne.symm (by simpa using List.find?_some second)⟩

def Group.isPair (group : Group) : Bool :=
  0 < group.weight && group.pair.any fun (p, q) => group.points.all fun z => z = p ∨ z = q

def checkWellFormed (problem : Problem) : Checked Unit := do
  let refuse (fault color : String) := Failure.refused s!"the colour {color.quote} {fault}"
  demand (!problem.groups.isEmpty) (.refused "`terminals` is empty")
  forbid (repeated (problem.groups.map (·.color))) (refuse "is listed twice")
  forbid (problem.groups.find? (·.points.isEmpty)) (refuse "has no points" ·.color)
  forbid (problem.groups.find? (problem.kind = .paths && !·.isPair))
    (refuse "needs exactly two distinct points, and a positive weight" ·.color)

theorem checkWellFormed_sound {problem : Problem} {u} (h : checkWellFormed problem = .ok u) :
    problem.WellFormed := by
  simp only [checkWellFormed, bind_ok, forbid_ok, demand_ok, List.find?_eq_none] at h
  obtain ⟨-, some_color, -, distinct, -, some_terminal, pairs⟩ := h
  refine ⟨by simpa using some_color, repeated_sound distinct, by simpa using some_terminal, ?_⟩
  intro paths group listed
  have pair : group.isPair := by simpa [paths] using pairs group listed
  simp only [Group.isPair, Bool.and_eq_true, Option.any_eq_true, List.all_eq_true,
    decide_eq_true_eq] at pair
  obtain ⟨positive, ⟨p, q⟩, found, only⟩ := pair
  have ⟨hp, hq, differ⟩ := Group.pair_sound found
  exact ⟨positive, p, q, differ, fun z => ⟨only z, by rintro (rfl | rfl) <;> assumption⟩⟩

def checkOneCurveEach (groups : List Group) (curves : List (Curve Rat)) : Checked Unit := do
  let (wanted, drawn) := (groups.map (some ·.color), curves.map (·.color))
  let reject (fault : String) (color : Option String) :=
    Failure.rejected s!"the colour {(color.getD "").quote} {fault}"
  forbid (missing wanted drawn) (reject "has no curve")
  forbid (missing drawn wanted) (reject "has a curve, but no terminals")
  forbid (repeated drawn) (reject "has two curves")

theorem checkOneCurveEach_sound {groups curves u} (distinct : (groups.map (·.color)).Nodup)
    (h : checkOneCurveEach groups curves = .ok u) :
    OneCurveEach (K := K) groups (curves.map Curve.lift) ∧ (curves.map (·.color)).Nodup := by
  simp only [checkOneCurveEach, bind_ok, forbid_ok] at h
  obtain ⟨-, served, -, known, single⟩ := h
  have single := repeated_sound single
  rw [OneCurveEach, List.map_map]
  refine ⟨(List.perm_ext_iff_of_nodup single ?_).mpr fun _ =>
    ⟨(missing_sound known ·), (missing_sound served ·)⟩, single⟩
  simpa [List.Nodup, List.pairwise_map] using distinct

end Noncrossing
