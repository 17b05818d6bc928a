<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/levelwright/Levelwright">
    <file>style.css</file>
    <file>axes-editor.ui</file>
    <file>compare-page.ui</file>
    <file>condition-row.ui</file>
    <file>connect-dialog.ui</file>
    <file>corpus-view.ui</file>
    <file>experiments-view.ui</file>
    <file>explore-page.ui</file>
    <file>findings-view.ui</file>
    <file>form.ui</file>
    <file>graph-inspector.ui</file>
    <file>graph-page.ui</file>
    <file>graph-problems.ui</file>
    <file>groups-view.ui</file>
    <file>job-bar.ui</file>
    <file>level-editor.ui</file>
    <file>level-page.ui</file>
    <file>map-controls.ui</file>
    <file>persona-dialog.ui</file>
    <file>picture-dialog.ui</file>
    <file>play-view.ui</file>
    <file>play-window.ui</file>
    <file>players-dialog.ui</file>
    <file>playtest-dialog.ui</file>
    <file>previewer.ui</file>
    <file>progressions-view.ui</file>
    <file>ratings-view.ui</file>
    <file>replay-dialog.ui</file>
    <file>scrubber.ui</file>
    <file>session-view.ui</file>
    <file>setup.ui</file>
    <file>simulate-page.ui</file>
    <file>variant-card.ui</file>
    <file>variants-view.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
    <file alias="icons/scalable/actions/io.github.levelwright.Levelwright.svg">icons/io.github.levelwright.Levelwright.svg</file>
    <file alias="icons/scalable/actions/lw-back-symbolic.svg">icons/lw-back-symbolic.svg</file>
    <file alias="icons/scalable/actions/lw-compare-symbolic.svg">icons/lw-compare-symbolic.svg</file>
    <file alias="icons/scalable/actions/lw-explore-symbolic.svg">icons/lw-explore-symbolic.svg</file>
    <file alias="icons/scalable/actions/lw-forward-symbolic.svg">icons/lw-forward-symbolic.svg</file>
    <file alias="icons/scalable/actions/lw-graph-symbolic.svg">icons/lw-graph-symbolic.svg</file>
    <file alias="icons/scalable/actions/lw-level-symbolic.svg">icons/lw-level-symbolic.svg</file>
    <file alias="icons/scalable/actions/lw-previewer-symbolic.svg">icons/lw-previewer-symbolic.svg</file>
    <file alias="icons/scalable/actions/lw-setup-symbolic.svg">icons/lw-setup-symbolic.svg</file>
    <file alias="icons/scalable/actions/lw-simulate-symbolic.svg">icons/lw-simulate-symbolic.svg</file>
  </gresource>
</gresources>
