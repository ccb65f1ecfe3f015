/-! A machine word holds a `Nat` of 63 bits but an `Int` of only 32, so hot loops avoid signs. -/
namespace Noncrossing

@[inline] def difference (u v : Nat) : Nat := (u - v) + (v - u)

theorem difference_comm (u v : Nat) : difference u v = difference v u := Nat.add_comm ..

theorem difference_cast (u v : Nat) :
    ((difference u v : Nat) : Rat) = (v : Rat) - u ∨
    ((difference u v : Nat) : Rat) = (u : Rat) - v := by
  obtain le | le := Nat.le_total u v <;> obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le le <;>
    simp [difference] <;> grind

end Noncrossing
