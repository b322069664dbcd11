"""A sheet as a SCORM 1.2 package: a static site whose one page is the sheet, and which reports to the course.

pages       that page, and what the course must keep after each request
manifest    imsmanifest.xml
package     the zip
preparing   the engine, built once on a server
"""
