(* The function `check`, and its soundness. *)
From Stab Require Import Base Sorts Linear Literal Code Kernel Rules RulesProof Term Table Names.
From Stab Require Import Reading Scopes ReadingProof Lemmas Axioms Valuation Evaluate.

(* All that the untrusted code supplies. Nothing is assumed of it. *)
Record hints := {
  symbols : Map.t node;
  standings : Map.t standing;
  answers : question -> literal;
  parameter_names : list name;
  defined_symbols : Map.t symbol;
  macro_calls : list (list call * (call -> positive));
  nesting : nat;
  (* For a refutation: *)
  axiom_program : list instruction;
  delta_symbols : Map.t (delta lemma);
  (* For a model: *)
  allowed_values : Z }.

Inductive stage := Symbols | Formula | Clauses | Refutation | Cells | Evaluation.
Inductive verdict := Verified | Rejected (at_ : stage) | Past_limit.

Definition table_of (s : schema) (h : hints) : table :=
  {| nodes := symbols h;
     profiles := fold_right (fun d => Map.add (fst d) (snd d)) (Map.empty _) (declarations s);
     ask := answers h |}.

Definition base_name (d : definition) := match d with Base f _ _ => [f] | _ => [] end.
Definition step_name (d : definition) := match d with Step f _ _ _ => [f] | _ => [] end.

(* The defined symbols that have a spelling are those of the hints, and the schema has their
   rules. *)
Definition check_defined (s : schema) (T : table) (defined : Map.t symbol) : bool :=
  let with_rule name := add_keys id (flat_map name (definitions s)) Bits.empty in
  let (bases, steps) := (with_rule base_name, with_rule step_name) in
  check_entries (fun x f =>
    Bits.mem x bases && Bits.mem x steps && negb (is_declared T x) &&
    match node_of T f with Defined (Some y) _ _ _ => Pos.eqb y x | _ => false end) defined &&
  check_entries (fun f n =>
    match n with
    | Defined (Some x) _ _ _ =>
      match Map.find x defined with Some g => Pos.eqb g f | None => false end
    | _ => true
    end) (nodes T).

(* The literal of the schema is read with no local in scope, so any that it has are set to 0. *)
Definition closed : literal -> literal := map_literal (instantiate []).

Definition cell_key (x : name) (r : list Z) (arguments : list Q) : positive :=
  code_positive x (code_list code_Z r (code_list code_Q arguments 1)).

Definition cell_table (cells : list cell) : Map.t cell :=
  fold_left (fun m c => Map.add (cell_key (cell_symbol c) (cell_indices c) (cell_arguments c)) c m)
            cells (Map.empty _).

(* A cell that is not listed is 0. So is one outside its sort, which `check_model` then rejects. *)
Definition listed (T : table) (cells : Map.t cell) (x : name) r (arguments : list Q) : Q :=
  match Map.find (cell_key x r arguments) cells with
  | Some c => if in_sort (range_of (profile_for T x)) (cell_value c) then cell_value c else 0%Q
  | None => 0%Q
  end.

Definition value_among (parameters : list (name * Z)) (x : name) : Z :=
  match find (fun p => Pos.eqb (fst p) x) parameters with Some (_, z) => Z.abs z | None => 0 end.

Definition Q_eq_dec (a b : Q) : {a = b} + {a <> b}.
Proof. decide equality; [apply Pos.eq_dec | apply Z.eq_dec]. Defined.

Definition check_model (T : table) (h : hints) (l : literal) parameters (cells : list cell) :
  verdict :=
  let given := listed T (cell_table cells) in
  let is_kept c :=
    (if Map.find (cell_symbol c) (defined_symbols h) then false else true) &&
    decided (Q_eq_dec (given (cell_symbol c) (cell_indices c) (cell_arguments c)) (cell_value c)) in
  if forallb (fun p => value_among parameters (fst p) =? snd p) parameters &&
    forallb is_kept cells then
    match evaluate T (map (value_among parameters) (parameter_names h)) given
      (allowed_values h) l with
    | Some true => Verified
    | Some false => Rejected Evaluation
    | None => Past_limit
    end
  else Rejected Cells.

Definition check_refutation (T : table) (h : hints) (l : literal) : verdict :=
  match axioms_of T (closed l) (axiom_program h) with
  | Some axioms =>
    if check_system lemma (check_lemma T) axioms (delta_symbols h) (length (parameter_names h))
    then Verified else Rejected Refutation
  | None => Rejected Clauses
  end.

Definition literal_of (s : schema) (T : table) (h : hints) : option literal :=
  read_from T (parameter_names h) (defined_symbols h) (nesting h) (Map.empty _)
            (definitions s) (macro_calls h) (formula s).

Definition check (s : schema) (c : claim) (h : hints) : verdict :=
  let T := table_of s h in
  if well_founded_table T (standings h) && check_defined s T (defined_symbols h) then
    match literal_of s T h, c with
    | None, _ => Rejected Formula
    | Some l, Unsatisfiable => check_refutation T h l
    | Some l, Satisfiable parameters cells => check_model T h l parameters cells
    end
  else Rejected Symbols.

Section Soundness.
  Variables (s : schema) (h : hints) (l : literal).
  Notation T := (table_of s h).
  Notation defined := (defined_symbols h).
  Hypothesis founded : well_founded_table T (standings h) = true.
  Hypothesis spelled : check_defined s T defined = true.
  Hypothesis read : literal_of s T h = Some l.

  Lemma declared x : profile_for T x = profile_of s x.
  Proof.
    unfold profile_for, profile_of. simpl.
    induction (declarations s) as [|[y p]]; simpl; [apply Map.gempty|].
    destruct (Pos.eqb_spec y x) as [->|]; [apply Map.gss | now rewrite Map.gso by auto].
  Qed.

  Lemma defined_has_rules x f : Map.find x defined = Some f ->
    (exists others body, In (Base x others body) (definitions s)) /\
    (exists i others body, In (Step x i others body) (definitions s)) /\
    profile_for T x = None /\ exists n base step, node_of T f = Defined (Some x) n base step.
  Proof.
    intros F. destruct (andb_prop _ _ spelled) as [H%check_entries_sound _]. specialize (H _ _ F).
    cbv beta in H. passed. apply Pos.eqb_eq in H0 as ->. unfold is_declared in H1.
    apply in_add_keys in H as [|(? & ([] & ? & B)%in_flat_map & ->)]; try easy.
    apply in_add_keys in H2 as [|(? & ([] & ? & C)%in_flat_map & E)]; try easy.
    destruct B as [<-|[]], C as [<-|[]]. unfold id in *. subst.
    destruct profile_for; [easy | eauto 12].
  Qed.

  Lemma spelled_is_defined f x n base step :
    node_of T f = Defined (Some x) n base step -> Map.find x defined = Some f.
  Proof.
    intros N. destruct (andb_prop _ _ spelled) as [_ H%check_entries_sound]. unfold node_of in N.
    assert (F : Map.find f (nodes T) = Some (Defined (Some x) n base step)).
    { destruct f; try destruct Map.find; congruence. }
    specialize (H _ _ F).
    cbv beta iota in H. passed. now apply Pos.eqb_eq in H as ->.
  Qed.

  Lemma defined_undeclared f x n base step :
    node_of T f = Defined (Some x) n base step -> Map.find x (profiles T) = None.
  Proof. intros N%spelled_is_defined%defined_has_rules. apply N. Qed.

  Lemma natural_values (value : name -> Z) xs : (forall x, 0 <= value x) ->
    Forall (Z.le 0) (map value xs).
  Proof. intros. apply Forall_map, Forall_forall. auto. Qed.

  (* Given a model, let each name have its meaning. Then the axioms are valid. *)
  Lemma check_refutation_sound : check_refutation T h l = Verified -> is_right s Unsatisfiable.
  Proof.
    unfold check_refutation. intros H I (N & O & M).
    set (P := map (parameter_value I) (parameter_names h)).
    destruct axioms_of as [axioms|] eqn:A; [|discriminate].
    destruct check_system eqn:C; [|discriminate].
    destruct (valuation_exists _ _ P (symbol_value I) true founded) as (V & E).
    assert (S : solves T P V).
    { eapply valuation_solves; eauto using defined_undeclared; [now apply natural_values|].
      intros x. change (Map.find x _) with (profile_for T x). rewrite declared. apply O. }
    eapply (read_from_sound s I T V _ _ S declared) in M as [R L];
      [ | | apply at_top_outermost | exact read].
    - revert C. eapply check_system_sound; [apply S | | intros; eapply check_lemma_sound; eauto].
      eapply axioms_of_sound; eauto.
      + intros f [x|] n base step D; [|eapply valuation_follows; eauto].
        pose proof (spelled_is_defined _ _ _ _ _ D) as F. rewrite Forall_forall in R.
        destruct (defined_has_rules _ _ F) as ((? & ? & B%R) & (? & ? & ? & X%R) & _).
        split; [eapply B | eapply X]; eauto.
      + intros r. rewrite <- L. apply holds_map, eval_instantiate.
    - unfold stands_for. intros x f r xs F. rewrite E. unfold right_side.
      passed; apply Pos.eqb_eq in F; subst; auto.
      now destruct (defined_has_rules _ _ Heqo) as (_ & _ & _ & ? & ? & ? & ->).
  Qed.

  (* Given the cells, let the defined symbols follow their rules. That is the model. *)
  Lemma check_model_sound parameters cells :
    check_model T h l parameters cells = Verified -> is_right s (Satisfiable parameters cells).
  Proof.
    unfold check_model. cbv zeta. set (given := listed _ _). set (P := map _ (parameter_names h)).
    intros H. destruct (_ && _) eqn:G; [|discriminate]. apply andb_prop in G as [GP GC].
    destruct evaluate as [[]|] eqn:L; try discriminate. rewrite forallb_forall in GP, GC.
    destruct (valuation_exists _ _ P given false founded) as (V & E).
    assert (N : forall x, 0 <= value_among parameters x).
    { intros. unfold value_among. destruct find as [[]|]; lia. }
    assert (O : forall x r xs, has_sort (range_of (profile_for T x)) (given x r xs)).
    { intros. unfold given, listed. destruct Map.find; [destruct in_sort eqn:X|];
        (now apply in_sort_spec) || apply (bit_has_sort _ false). }
    assert (S : solves T P V).
    { eapply valuation_solves; eauto using defined_undeclared. now apply natural_values. }
    set (I := {| parameter_value := value_among parameters;
                 symbol_value x :=
                   match Map.find x defined with Some f => V f | None => given x end |}).
    exists I. repeat split; auto.
    - intros x r xs. rewrite <- declared. simpl. destruct (Map.find x defined) as [f|] eqn:F; auto.
      destruct (defined_has_rules _ _ F) as (_ & _ & _ & ? & ? & ? & D).
      rewrite E. unfold right_side. rewrite D. apply bit_has_sort.
    - eapply (read_from_sound s I T V _ _ S declared); [ | apply at_top_outermost | exact read |].
      + unfold stands_for. intros x f r xs F. simpl. passed; apply Pos.eqb_eq in F; subst; auto.
        rewrite E. unfold right_side. now rewrite Heqn.
      + split; [|eapply evaluate_sound; eauto]. apply Forall_forall.
        intros [] _; simpl; auto; intros; eapply valuation_follows; eauto.
    - intros x z X%GP. now apply Z.eqb_eq.
    - intros c C%GC. simpl. passed. auto.
  Qed.
End Soundness.

Theorem check_sound s c h : check s c h = Verified -> is_right s c.
Proof.
  unfold check. cbv zeta. destruct (_ && _) eqn:G; [|discriminate]. apply andb_prop in G as [F D].
  destruct literal_of eqn:L, c; try discriminate;
    eauto using check_refutation_sound, check_model_sound.
Qed.
