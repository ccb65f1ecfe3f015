import Noncrossing.Plane.Rationals
/-! Finite sums in an ordered field. -/
namespace Noncrossing
variable {K : Type} [OrderedField K] {α β γ : Type}

theorem sum_le_sum {f g : α → K} {items : List α} (h : ∀ a ∈ items, f a ≤ g a) :
    (items.map f).sum ≤ (items.map g).sum := by
  induction items with
  | nil => simp
  | cons a rest ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.mp h
    have := ih others
    simp only [List.map_cons, List.sum_cons]; clear ih h others; grind

theorem ofRat_sum (f : α → Rat) (items : List α) :
    (ofRat (items.map f).sum : K) = (items.map fun a => ofRat (f a)).sum := by
  induction items <;> simp [ofRat_zero, ofRat_add, *]

theorem sum_perm {one other : List K} (h : one.Perm other) : one.sum = other.sum := by
  induction h <;> (try simp only [List.sum_cons]) <;> grind

/-- Sums over two lists that have the same keys compare key by key. -/
theorem sum_le_sum_of_keys {as : List α} {bs : List β} {keyA : α → γ} {keyB : β → γ}
    {f : α → K} {g : β → K} (keys : (as.map keyA).Perm (bs.map keyB))
    (h : ∀ a ∈ as, ∀ b ∈ bs, keyA a = keyB b → f a ≤ g b) : (as.map f).sum ≤ (bs.map g).sum := by
  induction as generalizing bs with
  | nil => simp [List.map_eq_nil_iff.mp keys.symm.eq_nil]
  | cons a rest ih =>
    obtain ⟨b, mem, same⟩ := List.mem_map.mp (keys.subset List.mem_cons_self)
    obtain ⟨front, back, rfl⟩ := List.append_of_mem mem
    have moved := List.perm_middle (a := b) (l₁ := front) (l₂ := back)
    have keys := keys.trans (moved.map keyB)
    rw [List.map_cons, List.map_cons, same] at keys
    have first := h a List.mem_cons_self b mem same.symm
    have others := ih keys.cons_inv fun a ha b hb =>
      h a (List.mem_cons_of_mem _ ha) b (moved.symm.subset (List.mem_cons_of_mem _ hb))
    rw [sum_perm (moved.map g)]
    simp only [List.map_cons, List.sum_cons]
    exact Lean.Grind.OrderedAdd.add_le_add first others

end Noncrossing
