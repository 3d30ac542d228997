<?xml version="1.0"?>
<gmi:MI_Metadata xmlns:gmi="i" xmlns:gmd="d" xmlns:gco="c"><!-- made --><gmd:identificationInfo><gmd:citation><gmd:CI_Citation><gmd:title><gco:CharacterString>A &amp; B</gco:CharacterString></gmd:title><gmd:identifier><gmd:code>doi:10.0/x</gmd:code></gmd:identifier></gmd:CI_Citation></gmd:citation></gmd:identificationInfo></gmi:MI_Metadata>
