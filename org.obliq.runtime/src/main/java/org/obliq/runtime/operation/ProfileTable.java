package org.obliq.runtime.operation;

import java.util.IdentityHashMap;
import org.obliq.runtime.code.Term;

/** The profiles of one routine, by the identity of their term or binder. */
public final class ProfileTable {
  private final IdentityHashMap<Object, Profile> profiles = new IdentityHashMap<>(4);

  public Profile of(Object termOrBinder) {
    return keep(termOrBinder, new Profile());
  }

  public CallProfile call(Term.Apply term) {
    return (CallProfile) keep(term, new CallProfile());
  }

  public FieldProfile field(Term term, String field) {
    return (FieldProfile) keep(term, new FieldProfile(field));
  }

  public synchronized LiteralProfile literal(Term.ObjectLiteral term) {
    Profile known = profiles.get(term);
    return (LiteralProfile)
        (known != null ? known : keep(term, new LiteralProfile(Constructs.shape(term))));
  }

  public CloneProfile cloning(Term.Clone term) {
    return (CloneProfile) keep(term, new CloneProfile());
  }

  private synchronized Profile keep(Object key, Profile fresh) {
    Profile known = profiles.putIfAbsent(key, fresh);
    return known == null ? fresh : known;
  }
}
