// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_OUTPUT_FOLDER_H
#define UAV_MEC_OUTPUT_FOLDER_H

#include <filesystem>

namespace ns3::uavmec
{

/**
 * The folder of a run's results. Files are written to a hidden folder, and replace the earlier
 * results only when the run has succeeded. summary.csv goes last, so it marks a whole set.
 */
class OutputFolder
{
  public:
    /// Throws InputError if the folder cannot be written, or another run is writing to it. The
    /// message begins with the setting that named the folder.
    OutputFolder(const std::filesystem::path& folder, const std::string& setting);
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;
    /// Removes the hidden folder.
    ~OutputFolder();

    /// Where to write the file of this name. Until Commit it ends in ".partial".
    std::string GetPartialPath(const std::string& name) const;
    void Commit();

    /// Removes the hidden folder of the one that is open, for a process that ends at once.
    static void Abandon();

  private:
    /// Puts back the earlier results if a run was killed while it replaced them.
    void Recover();

    std::filesystem::path m_folder;
    std::filesystem::path m_partial;
    std::filesystem::path m_previous;
    int m_lock{-1};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_OUTPUT_FOLDER_H
