<?xml version="1.0" encoding="UTF-8"?>
<!-- Shows isbd's display in place of Koha's. Stylesheets.pm includes it in a stylesheet that imports Koha's own. -->
<xsl:stylesheet version="1.0"
  xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:marc="http://www.loc.gov/MARC21/slim"
  xmlns:exsl="http://exslt.org/common"
  xmlns:isbd="urn:isbd:koha"
  exclude-result-prefixes="marc exsl isbd">

  <xsl:template match="/">
    <xsl:variable name="variables" select="//marc:variables/marc:variable"/>
    <xsl:variable name="koha"><xsl:apply-imports/></xsl:variable>
    <xsl:choose>
      <xsl:when test="$variables[@name = 'isbd_results']">
        <xsl:call-template name="isbd-display">
          <xsl:with-param name="article" select="isbd:brief(string(//marc:datafield[@tag = 999]/marc:subfield[@code = 'c']))"/>
          <xsl:with-param name="koha" select="exsl:node-set($koha)"/>
          <xsl:with-param name="kept" select="'type online_resources availability'"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="isbd-display">
          <xsl:with-param name="article" select="$variables[@name = 'isbd_detail']/*"/>
          <xsl:with-param name="koha" select="exsl:node-set($koha)"/>
          <xsl:with-param name="kept">
            <xsl:text>analytics volumes set musical_inscripts</xsl:text>
            <xsl:if test="$variables[@name = 'isbd_keeps_links'] = 1"> online_resources</xsl:if>
          </xsl:with-param>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Under the article stand those of Koha's rows that need more than the record. `kept` lists their classes. -->
  <xsl:template name="isbd-display">
    <xsl:param name="article"/>
    <xsl:param name="koha"/>
    <xsl:param name="kept"/>
    <xsl:choose>
      <xsl:when test="$article">
        <div class="isbd-koha results_summary">
          <xsl:apply-templates select="$article" mode="isbd">
            <xsl:with-param name="links" select="$koha//a"/>
            <xsl:with-param name="folded" select="$koha//*[@id = 'content_type']"/>
          </xsl:apply-templates>
          <xsl:if test="not($article/*[contains(@class, 'isbd-fold-rows')])">
            <xsl:copy-of select="$koha//*[@id = 'content_type']"/>
          </xsl:if>
        </div>
        <xsl:for-each select="$koha//*[starts-with(@class, 'results_summary')]">
          <xsl:variable name="kind" select="substring-before(concat(substring-after(@class, ' '), ' '), ' ')"/>
          <xsl:if test="contains(concat(' ', $kept, ' content_warning '), concat(' ', $kind, ' ')) or a[@class = 'OpenURL']">
            <xsl:copy-of select="."/>
          </xsl:if>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise><xsl:copy-of select="$koha"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Pasted into the record, the article has come into MARC's namespace, which this copy leaves behind. -->
  <xsl:template match="*" mode="isbd">
    <xsl:param name="links"/>
    <xsl:param name="folded"/>
    <xsl:element name="{local-name()}">
      <xsl:copy-of select="@*"/>
      <!-- By this class Koha's scripts find a result's title, and hand the search words on to its page. -->
      <xsl:if test="local-name() = 'a' and @href = ancestor::*/@data-link">
        <xsl:attribute name="class">title</xsl:attribute>
      </xsl:if>
      <xsl:apply-templates mode="isbd">
        <xsl:with-param name="links" select="$links"/>
        <xsl:with-param name="folded" select="$folded"/>
      </xsl:apply-templates>
      <!-- The detail view has no row for the content, media and carrier types, so Koha's is folded away with the rest. -->
      <xsl:if test="contains(@class, 'isbd-fold-rows')"><xsl:copy-of select="$folded"/></xsl:if>
    </xsl:element>
    <!-- A heading keeps the link to its authority record that Koha gave it. -->
    <xsl:copy-of select="$links[@class = 'authlink'][substring-after(@href, 'authid=') = current()/@data-id-9][1]"/>
  </xsl:template>

  <!-- isbd links only a series that is traced. Koha can search for any, so its link is kept for the others. -->
  <xsl:template match="*[@class = 'isbd-area-series']/*[@data-code = 'a']/text()" mode="isbd">
    <xsl:param name="links"/>
    <xsl:variable name="link"
      select="$links[ancestor::*[@class = 'results_summary series']]
        [normalize-space()][starts-with(current(), normalize-space()) or starts-with(normalize-space(), current())]"/>
    <xsl:choose>
      <xsl:when test="$link"><a href="{$link/@href}"><xsl:value-of select="."/></a></xsl:when>
      <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
