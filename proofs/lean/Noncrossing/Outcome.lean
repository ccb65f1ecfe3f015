/-! How a check ends if it proves nothing. -/
namespace Noncrossing

inductive Failure
  /-- Feasibility or the claimed length fails: exit 1. -/
  | rejected (reason : String)
  /-- The file is not understood, not covered, or past a limit: exit 2. -/
  | refused (reason : String)

abbrev Checked := Except Failure

/-- Fails if a search has found a fault. -/
def forbid {α : Type} (fault : Option α) (failure : α → Failure) : Checked Unit :=
  match fault with
  | none => .ok ()
  | some fault => .error (failure fault)

def demand (holds : Bool) (failure : Failure) : Checked Unit :=
  if holds then .ok () else .error failure

variable {α β : Type}

@[simp] theorem forbid_ok {fault : Option α} {failure u} :
    forbid fault failure = .ok u ↔ fault = none := by
  cases fault <;> simp [forbid]

@[simp] theorem demand_ok {holds failure u} : demand holds failure = .ok u ↔ holds = true := by
  cases holds <;> simp [demand]

@[simp] theorem bind_ok {ε : Type} {first : Except ε α} {rest : α → Except ε β} {b} :
    first >>= rest = .ok b ↔ ∃ a, first = .ok a ∧ rest a = .ok b := by
  cases first <;> simp [bind, Except.bind]

end Noncrossing
