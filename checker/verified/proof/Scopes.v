(* When a scope of the reading agrees with an environment of the meaning. *)
From Stab Require Import Base Sorts Linear Literal Term Table Names Piecewise
  PiecewiseProof Reading.

Lemma near_refl n r : near n r r.
Proof. easy. Qed.

Lemma near_trans n m a b c : near n a b -> near m b c -> (n <= m)%nat -> near n a c.
Proof. intros A B L j J. rewrite A, B; auto; lia. Qed.

(* r, with the value k for local n. *)
Definition with_local (n : nat) (r : list Z) (k : Z) : list Z :=
  map (fun j => nth j r 0) (seq 0 n) ++ [k].

Lemma with_local_spec n r k : near n r (with_local n r k) /\ nth n (with_local n r k) 0 = k.
Proof.
  unfold with_local. set (f j := nth j r 0).
  assert (L : length (map f (seq 0 n)) = n) by now rewrite map_length, seq_length. split.
  - intros j J. now rewrite app_nth1, (nth_indep (map _ _) 0 (f O)), map_nth, seq_nth by lia.
  - rewrite <- L at 1. apply nth_middle.
Qed.

Section Agreement.
  Variables (s : schema) (I : interpretation) (P : list Z) (V : valuation).

  Definition agrees (r : list Z) (b : binding) (m : reading) : Prop :=
    match b with
    | Bare x => m = free s I x
    | Macro_name x l =>
      as_symbol m = x /\ is_term m = false /\ forall l', l = Some l' -> holds P V r l' = as_truth m
    | Index x e =>
      (forall y, x = Some y -> as_symbol m = y) /\ is_term m = true /\
      (as_number m == inject_Z (eval P r e))%Q
    | Given p =>
      describes P V r p (as_number m) /\ is_term m = negb (is_Bool (sort_of_cases p)) /\
      as_truth m = Qle_bool 1 (as_number m)
    end.

  (* A binding agrees whatever values the locals from number n on have. *)
  Definition always_agrees (n : nat) (r : list Z) (b : binding) (m : reading) : Prop :=
    forall r', near n r r' -> agrees r' b m.

  Definition right_result (macro : list reading -> bool) (result : call * literal) : Prop :=
    let (c, l) := result in
    forall r ms, Forall2 (always_agrees (call_depth c) r) (call_arguments c) ms ->
                 holds P V r l = macro ms.

  Definition same_macro (m : option expansions) (macro : option (list reading -> bool)) : Prop :=
    match m, macro with
    | Some m, Some macro => all_members (right_result macro) (results m)
    | None, None => True
    | _, _ => False
    end.

  Definition in_step (r : list Z) (sc : scope) (env : environment) : Prop := forall x,
    always_agrees (depth sc) r (lookup sc x) (bound env x) /\
      same_macro (macro_of sc x) (macros env x).

  Lemma in_step_near r r' n sc env :
    in_step r sc env -> near (depth sc) r r' -> (depth sc <= n)%nat ->
    in_step r' (at_depth n sc) env.
  Proof.
    intros H N L x. split; [|apply H]. intros r'' M. apply H. eapply near_trans; eauto.
  Qed.

  Lemma in_step_binding r sc env x b m :
    in_step r sc env -> always_agrees (depth sc) r b m ->
    in_step r (with_binding sc x b) (define env x m None).
  Proof.
    intros H A y. specialize (H y). unfold lookup, macro_of, find_inner in *. simpl.
    now destruct (Pos.eqb y x).
  Qed.

  Lemma spelling_sound r sc env x f :
    in_step r sc env -> spelling (lookup sc x) = Some f -> as_symbol (bound env x) = f.
  Proof.
    intros H F. pose proof (proj1 (H x) r (near_refl _ _)) as A.
    destruct (lookup sc x); simpl in *; passed; subst; try now apply A.
    rewrite A. unfold free. now destruct profile_of.
  Qed.

  Lemma in_step_counter r sc env x e k :
    in_step r sc env -> (forall r', near (depth sc) r r' -> eval P r' e = k) ->
    in_step r (with_counter sc x e) (count env x k).
  Proof.
    intros H E. apply in_step_binding; auto. intros r' N. simpl. rewrite E by auto.
    repeat split. intros. eapply spelling_sound; eauto.
  Qed.

  Lemma in_step_bindings r n bs ms : Forall2 (always_agrees n r) bs ms -> forall xs sc env,
    depth sc = n -> in_step r sc env -> in_step r (with_all with_binding sc xs bs) (bind env xs ms).
  Proof. induction 1; intros [|x' xs] sc env <- ?; simpl; auto using in_step_binding. Qed.

  Lemma in_step_counters r xs : forall es ks sc env,
    (forall r', near (depth sc) r r' -> map (eval P r') es = ks) -> in_step r sc env ->
    in_step r (with_all with_counter sc xs es) (count_all env xs ks).
  Proof.
    induction xs; intros es ks sc env E H; simpl; auto.
    pose proof (E r (near_refl _ _)) as F. destruct es, ks; try discriminate; auto.
    apply IHxs; [|apply in_step_counter; auto]; now intros r' [=]%E.
  Qed.

  (* Between the definitions, nothing depends on the locals. *)
  Definition at_top (macros : Map.t expansions) (env : environment) : Prop :=
    forall n r, in_step r (Scope n [] macros) env.

  Lemma at_top_outermost : at_top (Map.empty _) (outermost s I).
  Proof. intros n r x. unfold lookup, macro_of. simpl. now rewrite Map.gempty. Qed.

  Lemma at_top_macro macros env f m macro :
    at_top macros env -> all_members (right_result macro) (results m) ->
    (forall l r, without_arguments m = Some l -> holds P V r l = macro []) ->
    at_top (Map.add f m macros) (define env f (Build_reading f 0%Q (macro []) false) (Some macro)).
  Proof.
    intros H R W n r x. specialize (H n r x). unfold lookup, macro_of in *. simpl in *.
    destruct (Pos.eqb_spec x f) as [->|]; [rewrite Map.gss | now rewrite Map.gso].
    repeat split; auto.
  Qed.
End Agreement.
