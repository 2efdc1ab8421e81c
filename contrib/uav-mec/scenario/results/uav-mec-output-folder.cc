// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-output-folder.h"

#include "uav-mec-map-output.h"

#include "ns3/uav-mec-error.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#include <vector>

namespace ns3::uavmec
{

namespace fs = std::filesystem;

namespace
{
constexpr const char* MARKER = "summary.csv";
constexpr std::array ONLY_IN_SOME_RUNS{"legs.csv", "links.csv", MAP_OUTPUT};

const OutputFolder* g_openFolder = nullptr;

/// The files of a folder, with the marker last.
std::vector<fs::path>
List(const fs::path& folder)
{
    std::vector<fs::path> files(fs::directory_iterator(folder), {});
    std::partition(files.begin(), files.end(), [](const fs::path& file) {
        return file.filename() != MARKER && file.stem() != MARKER;
    });
    return files;
}
} // namespace

OutputFolder::OutputFolder(const fs::path& folder, const std::string& setting)
    : m_folder(folder),
      m_partial(folder / ".uav-mec-partial"),
      m_previous(folder / ".uav-mec-previous")
{
    try
    {
        fs::create_directories(folder);
        m_lock = open(folder.c_str(), O_RDONLY | O_CLOEXEC);
        // Where the file system has no locks, go on without.
        if (flock(m_lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        {
            throw fs::filesystem_error("",
                                       std::make_error_code(std::errc::device_or_resource_busy));
        }
        Recover();
        fs::remove_all(m_partial);
        fs::create_directory(m_partial);
    }
    catch (const fs::filesystem_error& error)
    {
        close(m_lock);
        Refuse(setting,
               ": ",
               error.code().message(),
               "; expected a writable folder that no other run is using");
    }
    g_openFolder = this;
}

void
OutputFolder::Abandon()
{
    std::error_code ignored;
    if (g_openFolder)
    {
        fs::remove_all(g_openFolder->m_partial, ignored);
    }
}

OutputFolder::~OutputFolder()
{
    std::error_code ignored;
    fs::remove_all(m_partial, ignored);
    close(m_lock);
    g_openFolder = nullptr;
}

std::string
OutputFolder::GetPartialPath(const std::string& name) const
{
    return (m_partial / (name + ".partial")).string();
}

void
OutputFolder::Recover()
{
    if (fs::exists(m_previous) && !fs::exists(m_folder / MARKER))
    {
        for (const fs::path& file : List(m_previous))
        {
            fs::rename(file, m_folder / file.filename());
        }
    }
    fs::remove_all(m_previous);
}

void
OutputFolder::Commit()
{
    const std::vector<fs::path> files = List(m_partial);
    for (const fs::path& file : files)
    {
        if (fs::is_directory(m_folder / file.stem()))
        {
            Refuse((m_folder / file.stem()).string(), " is a folder; expected a file or nothing");
        }
    }
    fs::create_directory(m_previous);
    try
    {
        for (auto file = files.rbegin(); file != files.rend(); ++file)
        {
            if (fs::exists(m_folder / file->stem()))
            {
                fs::rename(m_folder / file->stem(), m_previous / file->stem());
            }
        }
        // Else these files of an earlier run would pass for those of this one.
        for (const char* name : ONLY_IN_SOME_RUNS)
        {
            if (fs::exists(m_previous / MARKER) && fs::is_regular_file(m_folder / name))
            {
                fs::rename(m_folder / name, m_previous / name);
            }
        }
        for (const fs::path& file : files)
        {
            fs::rename(file, m_folder / file.stem());
        }
    }
    catch (const fs::filesystem_error&)
    {
        Recover();
        throw;
    }
    fs::remove_all(m_previous);
}

} // namespace ns3::uavmec
