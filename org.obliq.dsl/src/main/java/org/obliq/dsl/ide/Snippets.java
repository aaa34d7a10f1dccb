package org.obliq.dsl.ide;

import java.util.LinkedHashMap;
import java.util.Map;

/** The constructs that completion offers whole. */
final class Snippets {
  static final Map<String, String> ALL = new LinkedHashMap<>();

  static {
    ALL.put("proc", "proc(${1:x})\n  $0\nend");
    ALL.put("meth", "meth(${1:self})\n  $0\nend");
    ALL.put("let rec", "let rec ${1:name} = proc(${2:x})\n  $0\nend;");
    ALL.put("if", "if ${1:condition} then\n  $0\nend");
    ALL.put("if else", "if ${1:condition} then\n  ${2:ok}\nelse\n  $0\nend");
    ALL.put("for", "for ${1:i} = ${2:0} to ${3:last} do\n  $0\nend");
    ALL.put("foreach", "foreach ${1:x} in ${2:array} do\n  $0\nend");
    ALL.put("foreach map", "foreach ${1:x} in ${2:array} map\n  $0\nend");
    ALL.put("loop", "loop\n  if ${1:done} then exit end;\n  $0\nend");
    ALL.put("option", "option ${1:tag} => $0 end");
    ALL.put("case", "case ${1:value} of\n  ${2:tag}(${3:x}) => $0\nend");
    ALL.put("try except", "try\n  ${1:ok}\nexcept\n  ${2:net_failure} => $0\nend");
    ALL.put("try finally", "try\n  ${1:ok}\nfinally\n  $0\nend");
    ALL.put("lock", "lock ${1:guard} do\n  $0\nend");
    ALL.put("watch", "watch ${1:changed} until $0 end");
    ALL.put("redirect", "redirect ${1:self} to $0 end");
    ALL.put("module", "module ${1:Name};\n\n$0\n\nend module;");
  }

  private Snippets() {}
}
