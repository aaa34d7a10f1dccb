<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.obliq.feature" label="Obliq Development Tools" version="@VERSION@" provider-name="Obliq">
  <description>An editor for Obliq, a language with distributed scope, and a debugger that follows a thread from site to site. The runtime is included.</description>
  <license>This program is made available under the terms of the Eclipse Public License 2.0.

@LICENSE@</license>
  <plugin id="org.obliq.ui" version="@VERSION@" unpack="true"/>
</feature>
