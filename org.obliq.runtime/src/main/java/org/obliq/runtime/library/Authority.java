package org.obliq.runtime.library;

/** What a site's own code may use without an enabler, and visiting code only if the host allows. */
public enum Authority {
  ENVIRONMENT("environment"),
  PARAMETERS("parameters"),
  STDIN("stdin"),
  SEARCH_PATH("search-path"),
  SYS_CALL("sys-call"),
  TOP_LEVEL("top-level"),
  NAMES("names"),
  WINDOWS("windows");

  private final String flag;

  Authority(String flag) {
    this.flag = flag;
  }

  /** Its name after {@code --allow}. */
  public String flag() {
    return flag;
  }
}
