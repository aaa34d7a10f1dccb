package org.obliq.dsl.types;

/** What arrays and fields hold now, given that a program may have updated them. */
public interface Contents {
  /** For a value that was made just now. */
  Contents FRESH =
      new Contents() {
        @Override
        public Type element(Type.Array array) {
          return array.element();
        }

        @Override
        public Type field(String name, Type.Member member) {
          return member.type();
        }
      };

  Type element(Type.Array array);

  Type field(String name, Type.Member member);
}
