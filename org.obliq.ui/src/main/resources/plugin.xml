<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- The editor -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.obliq.ui.source" name="Obliq Source File" base-type="org.eclipse.core.runtime.text" describer="org.obliq.ui.workspace.SourceDescriber" file-extensions="obl" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.obliq.ui.editor" name="Obliq Editor" icon="icons/file.png" default="true" extensions="obl"
        class="org.obliq.ui.editor.ObliqEditor" contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
      <contentTypeBinding contentTypeId="org.obliq.ui.source"/>
    </editor>
  </extension>
  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="org.obliq.ui.occurrence"/>
    <type name="org.obliq.ui.writeOccurrence"/>
    <!-- Not drawn: the editor shows the problems of its own text, saved or not. -->
    <type name="org.obliq.ui.problem" markerType="org.obliq.ui.problem"/>
  </extension>
  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="org.obliq.ui.occurrence" label="Obliq Occurrences" presentationLayer="4" contributesToHeader="false"
        colorPreferenceKey="obliqOccurrenceColor" colorPreferenceValue="150,160,175"
        highlightPreferenceKey="obliqOccurrenceHighlighting" highlightPreferenceValue="false"
        textPreferenceKey="obliqOccurrenceIndication" textPreferenceValue="true"
        textStylePreferenceKey="obliqOccurrenceTextStyle" textStylePreferenceValue="BOX"
        overviewRulerPreferenceKey="obliqOccurrenceInOverviewRuler" overviewRulerPreferenceValue="true"
        verticalRulerPreferenceKey="obliqOccurrenceInVerticalRuler" verticalRulerPreferenceValue="false"/>
    <specification annotationType="org.obliq.ui.writeOccurrence" label="Obliq Write Occurrences" presentationLayer="4" contributesToHeader="false"
        colorPreferenceKey="obliqWriteOccurrenceColor" colorPreferenceValue="220,160,60"
        highlightPreferenceKey="obliqWriteOccurrenceHighlighting" highlightPreferenceValue="false"
        textPreferenceKey="obliqWriteOccurrenceIndication" textPreferenceValue="true"
        textStylePreferenceKey="obliqWriteOccurrenceTextStyle" textStylePreferenceValue="BOX"
        overviewRulerPreferenceKey="obliqWriteOccurrenceInOverviewRuler" overviewRulerPreferenceValue="true"
        verticalRulerPreferenceKey="obliqWriteOccurrenceInVerticalRuler" verticalRulerPreferenceValue="false"/>
  </extension>
  <extension point="org.eclipse.search.searchResultViewPages">
    <viewPage id="org.obliq.ui.references" class="org.obliq.ui.refactor.ReferencesPage" searchResultClass="org.obliq.ui.refactor.ReferenceQuery$Result"/>
  </extension>
  <extension point="org.eclipse.core.runtime.preferences">
    <initializer class="org.obliq.ui.colour.Palette$Defaults"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.obliq.ui.preferences" name="Obliq" class="org.obliq.ui.EditorPreferences"/>
    <page id="org.obliq.ui.colors" name="Syntax Coloring" category="org.obliq.ui.preferences" class="org.obliq.ui.colour.ColourPage"/>
  </extension>

  <!-- Commands -->
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.obliq.ui.inEditor">
      <with variable="activePartId"><equals value="org.obliq.ui.editor"/></with>
    </definition>
    <definition id="org.obliq.ui.obliqProjects">
      <iterate ifEmpty="false">
        <adapt type="org.eclipse.core.resources.IProject">
          <test property="org.eclipse.core.resources.projectNature" value="org.obliq.ui.nature"/>
        </adapt>
      </iterate>
    </definition>
    <definition id="org.obliq.ui.launchable">
      <with variable="selection">
        <iterate ifEmpty="false">
          <or>
            <adapt type="org.eclipse.core.resources.IResource">
              <or>
                <test property="org.eclipse.core.resources.extension" value="obl"/>
                <and>
                  <instanceof value="org.eclipse.core.resources.IContainer"/>
                  <test property="org.eclipse.core.resources.projectNature" value="org.obliq.ui.nature"/>
                </and>
              </or>
            </adapt>
            <and>
              <instanceof value="org.eclipse.ui.ide.FileStoreEditorInput"/>
              <test property="org.obliq.ui.isObliq"/>
            </and>
          </or>
        </iterate>
      </with>
    </definition>
    <definition id="org.obliq.ui.testable">
      <with variable="selection">
        <iterate ifEmpty="false">
          <or>
            <adapt type="org.eclipse.core.resources.IResource">
              <or>
                <test property="org.eclipse.core.resources.name" value="*_test.obl"/>
                <and>
                  <instanceof value="org.eclipse.core.resources.IContainer"/>
                  <test property="org.eclipse.core.resources.projectNature" value="org.obliq.ui.nature"/>
                </and>
              </or>
            </adapt>
            <and>
              <instanceof value="org.eclipse.ui.ide.FileStoreEditorInput"/>
              <test property="org.obliq.ui.hasTests"/>
            </and>
          </or>
        </iterate>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.obliq.ui.editing" name="Editing Obliq Source" parentId="org.eclipse.ui.textEditorScope"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.obliq.ui.commands" name="Obliq"/>
    <command id="org.obliq.ui.openDeclaration" name="Open Declaration" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.quickOutline" name="Quick Outline" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.references" name="Find References" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.matchingBracket" name="Go to Matching Bracket" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.toggleComment" name="Toggle Comment" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.format" name="Format" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.rename" name="Rename..." categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.toggleNature" name="Toggle Obliq Checks" categoryId="org.obliq.ui.commands" defaultHandler="org.obliq.ui.workspace.ObliqNature$Toggle"/>
    <command id="org.obliq.ui.addExceptionBreakpoint" name="Add Obliq Exception Breakpoint..." categoryId="org.obliq.ui.commands" defaultHandler="org.obliq.ui.breakpoints.FailureBreakpoint$Add"/>
    <command id="org.obliq.ui.breakpointProperties" name="Breakpoint Properties..." categoryId="org.obliq.ui.commands" defaultHandler="org.obliq.ui.breakpoints.BreakpointDialog$Open"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.obliq.ui.openDeclaration" class="org.obliq.ui.editor.TextCommands:openDeclaration">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
    <handler commandId="org.obliq.ui.quickOutline" class="org.obliq.ui.editor.TextCommands:quickOutline">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
    <handler commandId="org.obliq.ui.references" class="org.obliq.ui.editor.TextCommands:references">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
    <handler commandId="org.obliq.ui.matchingBracket" class="org.obliq.ui.editor.TextCommands:matchingBracket">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
    <handler commandId="org.obliq.ui.toggleComment" class="org.obliq.ui.editor.TextCommands:toggleComment">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
    <handler commandId="org.obliq.ui.format" class="org.obliq.ui.editor.TextCommands:format">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
    <handler commandId="org.obliq.ui.rename" class="org.obliq.ui.editor.TextCommands:rename">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.obliq.ui.openDeclaration" sequence="F3" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.quickOutline" sequence="M1+O" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.references" sequence="M1+M2+G" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.matchingBracket" sequence="M1+M2+P" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.toggleComment" sequence="M1+/" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.format" sequence="M1+M2+F" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.rename" sequence="M2+M3+R" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.toggleComment" sequence="M1+7" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.toggleComment" sequence="M1+M2+C" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:#ObliqEditorContext?after=group.open">
      <command commandId="org.obliq.ui.openDeclaration"/>
      <command commandId="org.obliq.ui.quickOutline"/>
      <command commandId="org.obliq.ui.references"/>
    </menuContribution>
    <menuContribution locationURI="popup:#ObliqEditorContext?after=group.edit">
      <command commandId="org.obliq.ui.toggleComment"/>
      <command commandId="org.obliq.ui.format"/>
      <command commandId="org.obliq.ui.rename"/>
    </menuContribution>
    <menuContribution locationURI="popup:#ObliqEditorContext?after=additions">
      <command commandId="org.eclipse.debug.ui.commands.RunToLine"><visibleWhen checkEnabled="true"/></command>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.projectConfigure?after=additions">
      <command commandId="org.obliq.ui.toggleNature" label="Add Obliq Checks">
        <visibleWhen><not><reference definitionId="org.obliq.ui.obliqProjects"/></not></visibleWhen>
      </command>
      <command commandId="org.obliq.ui.toggleNature" label="Remove Obliq Checks">
        <visibleWhen><reference definitionId="org.obliq.ui.obliqProjects"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.run?after=breakpointGroup">
      <command commandId="org.obliq.ui.addExceptionBreakpoint" icon="icons/exception.png"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.debug.ui.BreakpointView?after=additions">
      <command commandId="org.obliq.ui.addExceptionBreakpoint" icon="icons/exception.png"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.debug.ui.BreakpointView?after=additions">
      <command commandId="org.obliq.ui.breakpointProperties">
        <visibleWhen><iterate ifEmpty="false"><instanceof value="org.obliq.ui.breakpoints.ObliqBreakpoint"/></iterate></visibleWhen>
      </command>
    </menuContribution>
  </extension>

  <!-- Projects -->
  <extension point="org.eclipse.core.resources.natures" id="nature" name="Obliq">
    <runtime><run class="org.obliq.ui.workspace.ObliqNature"/></runtime>
    <builder id="org.obliq.ui.builder"/>
  </extension>
  <extension point="org.eclipse.ui.ide.projectNatureImages">
    <image id="org.obliq.ui.nature" natureId="org.obliq.ui.nature" icon="icons/nature.png"/>
  </extension>
  <extension point="org.eclipse.core.resources.builders" id="builder" name="Obliq Checker">
    <builder hasNature="true"><run class="org.obliq.ui.workspace.ObliqBuilder"/></builder>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="problem" name="Obliq Problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.obliq.ui.wizards" name="Obliq"/>
    <wizard id="org.obliq.ui.newProject" name="Obliq Project" category="org.obliq.ui.wizards" icon="icons/project.png" project="true"
        finalPerspective="org.obliq.ui.perspective" class="org.obliq.ui.wizards.ProjectWizard">
      <description>Create an Obliq project, with a two-site sample if you like.</description>
    </wizard>
    <wizard id="org.obliq.ui.newFile" name="Obliq File" category="org.obliq.ui.wizards" icon="icons/file.png" class="org.obliq.ui.wizards.FileWizard">
      <description>Create an Obliq program or module.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.obliq.ui.perspective" name="Obliq" icon="icons/obliq.png" class="org.obliq.ui.ObliqPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.obliq.ui.perspective">
      <newWizardShortcut id="org.obliq.ui.newProject"/>
      <newWizardShortcut id="org.obliq.ui.newFile"/>
      <newWizardShortcut id="org.eclipse.ui.wizards.new.folder"/>
      <viewShortcut id="org.obliq.ui.sitesView"/>
    </perspectiveExtension>
    <perspectiveExtension targetID="org.eclipse.debug.ui.DebugPerspective">
      <view id="org.obliq.ui.sitesView" relative="org.eclipse.debug.ui.DebugView" relationship="bottom" ratio="0.55" visible="false"/>
      <viewShortcut id="org.obliq.ui.sitesView"/>
      <perspectiveShortcut id="org.obliq.ui.perspective"/>
    </perspectiveExtension>
  </extension>

  <!-- Launching -->
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.obliq.ui.sites" name="Obliq Sites" modes="run,debug" delegate="org.obliq.ui.launch.Launchers$Sites"/>
    <launchConfigurationType id="org.obliq.ui.topLevel" name="Obliq Top Level" modes="run" delegate="org.obliq.ui.launch.Launchers$TopLevel"/>
    <launchConfigurationType id="org.obliq.ui.tests" name="Obliq Test" modes="run,debug" delegate="org.obliq.ui.launch.TestLauncher"/>
    <launchConfigurationType id="org.obliq.ui.attach" name="Running Obliq Sites" modes="debug" delegate="org.obliq.ui.launch.Launchers$Attach"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.obliq.ui.sites" configTypeID="org.obliq.ui.sites" icon="icons/obliq.png"/>
    <launchConfigurationTypeImage id="org.obliq.ui.topLevel" configTypeID="org.obliq.ui.topLevel" icon="icons/toplevel.png"/>
    <launchConfigurationTypeImage id="org.obliq.ui.tests" configTypeID="org.obliq.ui.tests" icon="icons/test.png"/>
    <launchConfigurationTypeImage id="org.obliq.ui.attach" configTypeID="org.obliq.ui.attach" icon="icons/attach.png"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.obliq.ui.sites" type="org.obliq.ui.sites" description="Run Obliq files as sites that share a name server" class="org.obliq.ui.launch.Tabs:org.obliq.ui.sites"/>
    <launchConfigurationTabGroup id="org.obliq.ui.topLevel" type="org.obliq.ui.topLevel" description="Run the Obliq top level in a console" class="org.obliq.ui.launch.Tabs:org.obliq.ui.topLevel"/>
    <launchConfigurationTabGroup id="org.obliq.ui.tests" type="org.obliq.ui.tests" description="Run the tests of Obliq files and folders" class="org.obliq.ui.launch.Tabs:org.obliq.ui.tests"/>
    <launchConfigurationTabGroup id="org.obliq.ui.attach" type="org.obliq.ui.attach" description="Attach to running Obliq sites" class="org.obliq.ui.launch.Tabs:org.obliq.ui.attach"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.obliq.ui.sites" label="Obliq Sites" modes="run,debug" icon="icons/obliq.png" class="org.obliq.ui.launch.Shortcut:org.obliq.ui.sites">
      <configurationType id="org.obliq.ui.sites"/>
      <contextualLaunch>
        <enablement><reference definitionId="org.obliq.ui.launchable"/></enablement>
      </contextualLaunch>
    </shortcut>
    <shortcut id="org.obliq.ui.explore" label="Obliq Sites, Explored for a Failure" modes="debug" icon="icons/obliq.png" class="org.obliq.ui.launch.Shortcut:explore">
      <contextualLaunch>
        <enablement><reference definitionId="org.obliq.ui.launchable"/></enablement>
      </contextualLaunch>
    </shortcut>
    <shortcut id="org.obliq.ui.tests" label="Obliq Test" modes="run,debug" icon="icons/test.png" class="org.obliq.ui.launch.TestShortcut">
      <configurationType id="org.obliq.ui.tests"/>
      <contextualLaunch>
        <enablement><reference definitionId="org.obliq.ui.testable"/></enablement>
      </contextualLaunch>
    </shortcut>
    <shortcut id="org.obliq.ui.topLevel" label="Obliq Top Level" modes="run" icon="icons/toplevel.png" class="org.obliq.ui.launch.Shortcut:org.obliq.ui.topLevel">
      <configurationType id="org.obliq.ui.topLevel"/>
      <contextualLaunch>
        <enablement><reference definitionId="org.obliq.ui.launchable"/></enablement>
      </contextualLaunch>
    </shortcut>
  </extension>
  <!-- Only what adapts to this tag gets a Run As menu. Eclipse never asks for the adapter itself. -->
  <extension point="org.eclipse.core.runtime.adapters">
    <factory class="" adaptableType="org.eclipse.ui.ide.FileStoreEditorInput">
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
    <factory class="" adaptableType="org.eclipse.core.resources.IResource">
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
  </extension>
  <extension point="org.eclipse.ui.console.consolePatternMatchListeners">
    <consolePatternMatchListener id="org.obliq.ui.positions" class="org.obliq.ui.launch.ConsoleLinks" qualifier="\.obl:\d" regex="[^\r\n]{1,500}?\.obl:\d+:\d+">
      <enablement><test property="org.eclipse.debug.ui.processTypeTest" value="obliq"/></enablement>
    </consolePatternMatchListener>
  </extension>

  <!-- Debugging -->
  <extension point="org.eclipse.core.resources.markers" id="lineBreakpoint" name="Obliq Line Breakpoint">
    <super type="org.eclipse.debug.core.lineBreakpointMarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="failureBreakpoint" name="Obliq Exception Breakpoint">
    <super type="org.eclipse.debug.core.breakpointMarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.debug.core.breakpoints">
    <breakpoint id="org.obliq.ui.lineBreakpoint" name="Obliq Line Breakpoints" markerType="org.obliq.ui.lineBreakpoint" class="org.obliq.ui.breakpoints.SourceBreakpoint"/>
    <breakpoint id="org.obliq.ui.failureBreakpoint" name="Obliq Exception Breakpoints" markerType="org.obliq.ui.failureBreakpoint" class="org.obliq.ui.breakpoints.FailureBreakpoint"/>
  </extension>
  <extension point="org.eclipse.debug.ui.debugModelPresentations">
    <debugModelPresentation id="org.obliq.debug" class="org.obliq.ui.debug.Presentation"/>
  </extension>
  <extension point="org.eclipse.ui.editors.documentProviders">
    <provider id="org.obliq.ui.servedSource" inputTypes="org.obliq.ui.debug.ServedSource" class="org.obliq.ui.debug.ServedSource$Documents"/>
  </extension>
  <extension point="org.eclipse.debug.core.watchExpressionDelegates">
    <watchExpressionDelegate debugModel="org.obliq.debug" delegateClass="org.obliq.ui.debug.Watches"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.obliq.ui.sitesView" name="Sites" category="org.eclipse.debug.ui" icon="icons/sites.png" class="org.obliq.ui.sites.SitesView"/>
  </extension>
  <!-- The Sites view opens by itself while Obliq is debugged, and not for other languages. -->
  <extension point="org.eclipse.ui.contexts">
    <context id="org.obliq.ui.debugging" name="Debugging Obliq" parentId="org.eclipse.debug.ui.debugging"/>
  </extension>
  <extension point="org.eclipse.debug.ui.debugModelContextBindings">
    <modelContextBinding debugModelId="org.obliq.debug" contextId="org.obliq.ui.debugging"/>
  </extension>
  <extension point="org.eclipse.debug.ui.contextViewBindings">
    <contextViewBinding contextId="org.obliq.ui.debugging" viewId="org.obliq.ui.sitesView"/>
  </extension>

  <!-- Going backwards -->
  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.obliq.ui.goBack" namespace="org.obliq.ui" properties="canGoBack" type="org.eclipse.debug.core.model.IDebugElement" class="org.obliq.ui.debug.GoBack$Tester"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.obliq.ui.canGoBack">
      <iterate ifEmpty="false">
        <instanceof value="org.obliq.ui.debug.Element"/>
        <test property="org.obliq.ui.canGoBack"/>
      </iterate>
    </definition>
    <definition id="org.obliq.ui.simulated">
      <with variable="debugContext"><reference definitionId="org.obliq.ui.canGoBack"/></with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.obliq.ui.stepBackInto" name="Step Back Into" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.stepBackOver" name="Step Back Over" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.stepBackOut" name="Step Back Out" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.resumeBackwards" name="Resume Backwards" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.lastWrite" name="Go Back to the Last Write" categoryId="org.obliq.ui.commands"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.obliq.ui.stepBackInto" class="org.obliq.ui.debug.GoBack:in">
      <enabledWhen><reference definitionId="org.obliq.ui.simulated"/></enabledWhen>
    </handler>
    <handler commandId="org.obliq.ui.stepBackOver" class="org.obliq.ui.debug.GoBack:over">
      <enabledWhen><reference definitionId="org.obliq.ui.simulated"/></enabledWhen>
    </handler>
    <handler commandId="org.obliq.ui.stepBackOut" class="org.obliq.ui.debug.GoBack:out">
      <enabledWhen><reference definitionId="org.obliq.ui.simulated"/></enabledWhen>
    </handler>
    <handler commandId="org.obliq.ui.resumeBackwards" class="org.obliq.ui.debug.GoBack:resume">
      <enabledWhen><reference definitionId="org.obliq.ui.simulated"/></enabledWhen>
    </handler>
    <handler commandId="org.obliq.ui.lastWrite" class="org.obliq.ui.debug.GoBack:write">
      <enabledWhen><iterate ifEmpty="false"><instanceof value="org.obliq.ui.debug.ObliqVariable"/><test property="org.obliq.ui.canGoBack"/></iterate></enabledWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.obliq.ui.stepBackInto" sequence="M2+F5" contextId="org.obliq.ui.debugging" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.stepBackOver" sequence="M2+F6" contextId="org.obliq.ui.debugging" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.stepBackOut" sequence="M2+F7" contextId="org.obliq.ui.debugging" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.resumeBackwards" sequence="M2+F8" contextId="org.obliq.ui.debugging" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.debug.ui.DebugView?before=renderGroup">
      <command commandId="org.obliq.ui.resumeBackwards" icon="icons/back_resume.png">
        <visibleWhen><with variable="activeContexts"><iterate operator="or" ifEmpty="false"><equals value="org.obliq.ui.debugging"/></iterate></with></visibleWhen>
      </command>
      <command commandId="org.obliq.ui.stepBackOut" icon="icons/back_out.png">
        <visibleWhen><with variable="activeContexts"><iterate operator="or" ifEmpty="false"><equals value="org.obliq.ui.debugging"/></iterate></with></visibleWhen>
      </command>
      <command commandId="org.obliq.ui.stepBackOver" icon="icons/back_over.png">
        <visibleWhen><with variable="activeContexts"><iterate operator="or" ifEmpty="false"><equals value="org.obliq.ui.debugging"/></iterate></with></visibleWhen>
      </command>
      <command commandId="org.obliq.ui.stepBackInto" icon="icons/back_in.png">
        <visibleWhen><with variable="activeContexts"><iterate operator="or" ifEmpty="false"><equals value="org.obliq.ui.debugging"/></iterate></with></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.debug.ui.VariableView?after=additions">
      <command commandId="org.obliq.ui.lastWrite" icon="icons/last_write.png"><visibleWhen checkEnabled="true"/></command>
    </menuContribution>
  </extension>

  <!-- Values in the editor -->
  <extension point="org.eclipse.ui.commands">
    <command id="org.obliq.ui.watch" name="Watch" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.inspect" name="Inspect" categoryId="org.obliq.ui.commands"/>
    <command id="org.obliq.ui.watchpoint" name="Toggle Watchpoint" categoryId="org.obliq.ui.commands" defaultHandler="org.obliq.ui.debug.ToggleWatchpoint"/>
    <command id="org.obliq.ui.openSymbol" name="Open Obliq Symbol..." categoryId="org.obliq.ui.commands" defaultHandler="org.obliq.ui.editor.OpenSymbol"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.obliq.ui.watch" class="org.obliq.ui.editor.TextCommands:watch">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
    <handler commandId="org.obliq.ui.inspect" class="org.obliq.ui.editor.TextCommands:inspect">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
    <handler commandId="org.obliq.ui.watchpoint" class="org.obliq.ui.editor.TextCommands:watchpoint">
      <activeWhen><reference definitionId="org.obliq.ui.inEditor"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.obliq.ui.inspect" sequence="M1+M2+I" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.obliq.ui.openSymbol" sequence="M1+M2+T" contextId="org.obliq.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:#ObliqEditorContext?after=additions">
      <command commandId="org.obliq.ui.watch">
        <visibleWhen><with variable="activeContexts"><iterate operator="or" ifEmpty="false"><equals value="org.obliq.ui.debugging"/></iterate></with></visibleWhen>
      </command>
      <command commandId="org.obliq.ui.inspect">
        <visibleWhen><with variable="activeContexts"><iterate operator="or" ifEmpty="false"><equals value="org.obliq.ui.debugging"/></iterate></with></visibleWhen>
      </command>
      <command commandId="org.obliq.ui.watchpoint" icon="icons/watchpoint.png">
        <visibleWhen><with variable="activeContexts"><iterate operator="or" ifEmpty="false"><equals value="org.obliq.ui.debugging"/></iterate></with></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.debug.ui.VariableView?after=additions">
      <command commandId="org.obliq.ui.watchpoint" icon="icons/watchpoint.png">
        <visibleWhen><iterate ifEmpty="false"><instanceof value="org.obliq.ui.debug.ObliqVariable"/></iterate></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:navigate?after=open.ext2">
      <command commandId="org.obliq.ui.openSymbol" icon="icons/obliq.png"/>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="watchpoint" name="Obliq Watchpoint">
    <super type="org.eclipse.debug.core.breakpointMarker"/>
  </extension>

  <!-- Help in and beside the text -->
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="org.obliq.ui.inlays" label="Obliq types and sites" class="org.obliq.ui.editor.Inlays">
      <enabledWhen><with variable="editor"><instanceof value="org.obliq.ui.editor.ObliqEditor"/></with></enabledWhen>
    </codeMiningProvider>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.obliq.ui.problem" class="org.obliq.ui.editor.MarkerFixes"/>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="task" name="Obliq Task">
    <super type="org.eclipse.core.resources.taskmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.obliq.ui.outside" namespace="org.obliq.ui" properties="isObliq,hasTests" type="org.eclipse.ui.IEditorInput" class="org.obliq.ui.launch.Shortcut$Tester"/>
  </extension>
</plugin>
