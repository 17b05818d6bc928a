<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="levelwright">
  <schema id="io.github.levelwright.Levelwright" path="/io/github/levelwright/Levelwright/">
    <key name="window-size" type="(ii)">
      <default>(1280, 800)</default>
      <summary>The window’s width and height when it is not maximised</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="show-setup" type="b">
      <default>true</default>
      <summary>Whether the set-up form is shown</summary>
    </key>
    <key name="show-previewer" type="b">
      <default>true</default>
      <summary>Whether the previewer is shown</summary>
    </key>
    <key name="panes" type="a{si}">
      <default>{}</default>
      <summary>The position of each divider that was moved, by the name of the pane before it</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="default"/>
        <choice value="force-light"/>
        <choice value="force-dark"/>
      </choices>
      <default>'default'</default>
      <summary>Light, dark, or as the system has it</summary>
    </key>
    <key name="last-folder" type="ay">
      <default>b''</default>
      <summary>The folder in which file choosers start</summary>
    </key>
  </schema>
</schemalist>
