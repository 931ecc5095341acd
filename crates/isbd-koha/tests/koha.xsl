<!-- Stands in for Koha's stylesheets: a title, and rows with the classes that the plugin looks for. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:marc="http://www.loc.gov/MARC21/slim" exclude-result-prefixes="marc">
  <xsl:output method="html" indent="yes" encoding="UTF-8"/>
  <xsl:template match="marc:record">
    <div class="record">
      <h1 class="title">Own title in LANGUAGE: <xsl:value-of select="marc:datafield[@tag = 245]/*"/></h1>
      <span class="results_summary subjects">Own subjects <a class="authlink" href="/authority?authid=44">Own authority</a></span>
      <span class="results_summary analytics analytic_serial">Own analytics</span>
      <span class="results_summary online_resources">Own links</span>
      <span class="results_summary"><a class="OpenURL">Own resolver</a></span>
      <span class="results_summary" id="content_type">Own carrier</span>
      <span class="results_summary series"><a href="/other">Lakes</a> <a href="/series">Waters ; 7</a></span>
      <span class="results_summary">Own note</span>
      <div class="results_summary availability">Own availability</div>
    </div>
  </xsl:template>
</xsl:stylesheet>
