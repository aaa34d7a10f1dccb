<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.obliq.feature" version="0.0.0">
    <category name="org.obliq"/>
  </feature>
  <category-def name="org.obliq" label="Obliq">
    <description>Tools for the Obliq language</description>
  </category-def>
</site>
