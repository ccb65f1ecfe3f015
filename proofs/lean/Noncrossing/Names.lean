import Std.Data.TreeMap.Basic
/-! Repeated and missing names, in O(n log n). The search trees are hints, and are checked. -/
namespace Noncrossing
variable {α : Type} [Ord α]

/-- A name that occurs twice. -/
def repeated (names : List α) : Option α :=
  let places := Std.TreeMap.ofList names.zipIdx
  (names.zipIdx.find? fun (name, place) => places[name]? != some place).map (·.1)

theorem repeated_sound {names : List α} (h : repeated names = none) : names.Nodup := by
  simp only [repeated, Option.map_eq_none_iff, List.find?_eq_none] at h
  have place i (hi : i < names.length) := h (names[i], i) (by simp [List.mem_zipIdx_iff_getElem?])
  refine List.pairwise_iff_getElem.mpr fun i j hi hj lt same => ?_
  have one := place i hi
  have other := place j hj
  simp only [same, bne_iff_ne, Decidable.not_not] at one other
  have := Option.some.inj (one.symm.trans other)
  omega

/-- One of the names that is not among the known ones. -/
def missing [DecidableEq α] (names known : List α) : Option α :=
  let table := Std.TreeMap.ofList (known.attach.map fun it => (it.val, it))
  names.find? fun name => !table[name]?.any (·.val = name)

theorem missing_sound [DecidableEq α] {names known : List α} (h : missing names known = none) :
    names ⊆ known := fun name mem => by
  have found := List.find?_eq_none.mp h name mem
  simp only [Bool.not_eq_true, Bool.not_eq_false', Option.any_eq_true, decide_eq_true_eq] at found
  obtain ⟨it, -, rfl⟩ := found
  exact it.property

theorem eq_of_same_key {β γ : Type} {key : β → γ} {items : List β}
    (distinct : (items.map key).Nodup) {a b : β} (ha : a ∈ items) (hb : b ∈ items)
    (same : key a = key b) : a = b := by
  induction items with
  | nil => cases ha
  | cons first rest ih => grind

end Noncrossing
